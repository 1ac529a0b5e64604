import { Application, Assets, Sprite, VERSION } from "pixi.js";
import { finish, shot } from "./shot.js";

const app = new Application();
await app.init({ width: shot.side, height: shot.side, background: shot.background, autoStart: false });
const sprite = new Sprite(await Assets.load("texture.png"));
sprite.position.set(shot.left, shot.top);
sprite.scale.set(shot.zoom);
app.stage.addChild(sprite);
app.render();
await finish(app.canvas, `PixiJS ${VERSION}`);
