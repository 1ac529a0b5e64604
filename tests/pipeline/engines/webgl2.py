"""Runs the WebGL2 output of `fringe code` in Chromium, for the panes that test the C output."""

import io
import json
import shutil
import sys
from pathlib import Path

import chromium
from hosts import HERE, Shot, fringe
from PIL import Image

sys.path.append(str(HERE.parent))
import panes  # noqa: E402


def draw_panes(work: Path) -> list[tuple[str, Shot, Image.Image]]:
    folder = work / "webgl2"
    shutil.copytree(HERE / "web", folder, dirs_exist_ok=True)
    panes.write_texture(folder / "texture.png")
    shots = [Shot(folder / "texture.png", zoom, panes.SIDE, panes.BACKGROUND, panes.OFFSET) for _, zoom in panes.CASES]
    jobs = []
    for index, (pane, _) in enumerate(panes.CASES):
        code = fringe(folder, "code", pane, "--lang", "webgl2")
        command, file = panes.fix_command(code)
        if command:
            fringe(folder, *command)
        shutil.copy(folder / file, folder / f"{index}-{file}")
        jobs.append(shots[index].values() | {"code": code, "file": f"{index}-{file}"})
    (folder / "panes.json").write_text(json.dumps(jobs))
    results = chromium.run_script(folder, "exported", {"panes": "panes.json"})
    pictures = [Image.open(io.BytesIO(results[str(index)])) for index in range(len(jobs))]
    return [(pane, shot, picture) for (pane, _), shot, picture in zip(panes.CASES, shots, pictures)]
