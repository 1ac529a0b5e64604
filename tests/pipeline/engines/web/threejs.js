import * as THREE from "three";
import { EffectComposer } from "three/addons/postprocessing/EffectComposer.js";
import { OutputPass } from "three/addons/postprocessing/OutputPass.js";
import { RenderPass } from "three/addons/postprocessing/RenderPass.js";
import { finish, shot } from "./shot.js";

const map = await new THREE.TextureLoader().loadAsync("texture.png");
map.colorSpace = THREE.SRGBColorSpace;
const material = new THREE.MeshBasicMaterial({ map, transparent: true });
const quad = new THREE.Mesh(new THREE.PlaneGeometry(shot.width, shot.height), material);
quad.position.set(shot.left + shot.width / 2, -shot.top - shot.height / 2, 0);
const scene = new THREE.Scene().add(quad);
scene.background = new THREE.Color(shot.background);
const camera = new THREE.OrthographicCamera(0, shot.side, 0, -shot.side, -1, 1);

const renderer = new THREE.WebGLRenderer();
renderer.setSize(shot.side, shot.side);
if (shot.post) {
    const composer = new EffectComposer(renderer);
    composer.addPass(new RenderPass(scene, camera));
    composer.addPass(new OutputPass());
    composer.render();
} else {
    renderer.render(scene, camera);
}
await finish(renderer.domElement, `three.js r${THREE.REVISION}`);
