import { finish, shot } from "./shot.js";

const image = Object.assign(new Image(), { src: "texture.png" });
await image.decode();
const canvas = Object.assign(document.createElement("canvas"), { width: shot.side, height: shot.side });
const context = canvas.getContext("2d");
context.fillStyle = shot.background;
context.fillRect(0, 0, shot.side, shot.side);
if (shot.quality) context.imageSmoothingQuality = shot.quality;
context.drawImage(image, shot.left, shot.top, shot.width, shot.height);
await finish(canvas);
