// Runs the output of `fringe code --lang webgl2` for each pane, as a user's page would.
import { send, shot } from "./shot.js";

const NAMES = ["Upload", "VertexShader", "FragmentShader", "Begin", "End", "MakeTarget", "CopyVertexShader",
               "LayerShader", "PresentShader", "Present"];

// The code's declarations, without their prefix; those that it lacks are undefined.
function load(code) {
    const members = NAMES.map((name) => `${name}: typeof cutout${name} === "undefined" ? undefined : cutout${name}`);
    return new Function(`"use strict";\n${code}\nreturn { ${members} };`)();
}

function makeProgram(gl, vertex, fragment) {
    const program = gl.createProgram();
    for (const [kind, source] of [[gl.VERTEX_SHADER, vertex], [gl.FRAGMENT_SHADER, fragment]]) {
        const shader = gl.createShader(kind);
        gl.shaderSource(shader, source);
        gl.compileShader(shader);
        if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(gl.getShaderInfoLog(shader));
        gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    return program;
}

async function loadTexture(file) {
    if (file.endsWith(".dds")) return (await fetch(file)).arrayBuffer();
    const image = Object.assign(new Image(), { src: file });
    await image.decode();
    return image;
}

function makeQuad(gl, { left, top, width, height, side }) {
    const corner = (u, v) => [2 * (left + u * width) / side - 1, 1 - 2 * (top + v * height) / side, u, v];
    const corners = [corner(0, 0), corner(1, 0), corner(0, 1), corner(1, 1)];
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(corners.flat()), gl.STATIC_DRAW);
    for (const index of [0, 1]) {
        gl.vertexAttribPointer(index, 2, gl.FLOAT, false, 16, 8 * index);
        gl.enableVertexAttribArray(index);
    }
}

function clear(gl, background) {
    const attached = gl.getParameter(gl.FRAMEBUFFER_BINDING) && gl.getFramebufferAttachmentParameter(
        gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING);
    const decode = (c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4);
    const codes = [1, 3, 5].map((at) => parseInt(background.substr(at, 2), 16) / 255);
    gl.clearColor(...(attached === gl.SRGB ? codes.map(decode) : codes), 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
}

async function draw(pane) {
    const cutout = load(pane.code);
    const canvas = Object.assign(document.createElement("canvas"), { width: pane.side, height: pane.side });
    const gl = canvas.getContext("webgl2", { alpha: false, antialias: false });
    const texture = cutout.Upload(gl, await loadTexture(pane.file));
    const scene = cutout.Present && cutout.MakeTarget(gl, pane.side, pane.side);
    const layer = cutout.LayerShader && cutout.MakeTarget(gl, pane.side, pane.side);
    const framebuffer = scene?.framebuffer ?? null;
    gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
    clear(gl, pane.background);

    const program = makeProgram(gl, cutout.VertexShader, cutout.FragmentShader);
    makeQuad(gl, pane);
    cutout.Begin(gl, layer);
    gl.useProgram(program);
    gl.uniformMatrix4fv(gl.getUniformLocation(program, "u_transform"), false, new DOMMatrix().toFloat32Array());
    gl.bindTexture(gl.TEXTURE_2D, texture);
    gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
    cutout.End(gl, layer, framebuffer, layer && makeProgram(gl, cutout.CopyVertexShader, cutout.LayerShader));
    if (scene) cutout.Present(gl, scene, makeProgram(gl, cutout.CopyVertexShader, cutout.PresentShader));
    if (gl.getError()) throw new Error(`GL error in ${pane.code.split("\n")[0]}`);
    return new Promise((done) => canvas.toBlob(done));
}

for (const [index, pane] of (await (await fetch(shot.panes)).json()).entries()) await send(index, await draw(pane));
await send("done", "");
