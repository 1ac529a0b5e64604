"""Runs the 2D shaders of `fringe code --lang godot`, whose syntax Godot 3 shares with Godot 4."""

from collections.abc import Iterator
from pathlib import Path

from hosts import Shot, fringe, godot
from PIL import Image
from webgl2 import panes

# One for each render mode, with and without the line that adapts it.
PANES = [
    "naive",
    "premultiplied",
    "alpha-test,cutoff=0.3141",
    "blend=additive",
    "premultiplied,dst-rgb=one",
    "blend=additive,eq-rgb=reverse-subtract",
    "premultiplied,dst-rgb=one,eq-rgb=reverse-subtract",
    "src-rgb=dst-color,dst-rgb=zero",
    "shader=premultiply,blend=multiply",
]


def draw_panes(work: Path) -> Iterator[tuple[str, Shot, Image.Image]]:
    panes.write_texture(work / "texture.png")
    folder = work / "godot-code"
    folder.mkdir(exist_ok=True)
    place = (2.5, panes.SIDE, panes.BACKGROUND, panes.OFFSET)
    for pane in PANES:
        code = fringe(work, "code", pane, "--lang", "godot")
        command, file = panes.fix_command(code)
        if command:
            fringe(work, *command)
        picture, _ = godot(Shot(work / file, *place), folder, SHOT_SHADER=code)
        yield pane, Shot(work / "texture.png", *place), picture
