// What to draw comes in the query string; the picture goes back to the server that sent the page.
export const shot = JSON.parse(new URLSearchParams(location.search).get("shot"));

export async function send(name, body) {
    await fetch(`result/${name}`, { method: "POST", body });
}

// Call in the task that drew, before a WebGL canvas is cleared.
export async function finish(canvas, version = "") {
    await send("shot.png", await new Promise((done) => canvas.toBlob(done)));
    await send("done", version);
}

addEventListener("error", (event) => send("error", event.message));
