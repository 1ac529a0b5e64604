"""Panes that between them reach every branch of `fringe code`, and a texture that tells them apart."""

import re
import shlex
from pathlib import Path

from PIL import Image

ASSETS = Path(__file__).resolve().parents[2] / "assets"

MAGNIFIED = [
    "premultiplied",
    "best",
    "unmatte=#ffffff,unmatte-space=linear,defringe=1,bleed=3,bleed-method=grow,bleed-neighbors=2,wrap=repeat",
    # At a round cutoff some filtered alphas tie with it, and the last bit of a coordinate decides.
    "threejs,shader=premultiply,blend=premultiplied,cutout=test,cutoff=0.3141",
    "premultiply=linear,srgb-texture=on,shader=unpremultiply,srgb-framebuffer=on",
    "premultiply=encoded,srgb-texture=on,storage=16,srgb-framebuffer=on,filter=nearest",
    "storage=bc1,bleed=full,layer=on,src-alpha=src-alpha",
    "cutout=hashed,blend=off,layer=on",
    "cutout=coverage,msaa=4,blend=off,srgb-texture=on,srgb-framebuffer=on",
    "linear,storage=8,layer=on,msaa=4",
    "src-rgb=constant-color,dst-rgb=dst-alpha,eq-rgb=reverse-subtract,eq-alpha=max,blend-color=#4080c0ff",
]
REDUCED = [
    "mips=driver,lod-bias=0.75",
    "linear",
    "premultiplied,mips=driver,aniso=4",
    "mips=off",
    "mips=weighted,storage=16,srgb-texture=on,srgb-framebuffer=on",
    "alpha-test,mips=coverage,cutoff=0.6",
    "linear,storage=bc3",
    "godot-3d",
]
# A whole mip level: drivers only approximate the others, and the pane does not.
CASES = [(pane, 2.5) for pane in MAGNIFIED] + [(pane, 0.25) for pane in REDUCED]
# Odd sixteenths, which every rasteriser can hold and which put no pixel's centre between two texels.
OFFSET = (0.3125, 0.1875)
SIDE = 352
BACKGROUND = "#305070"


def write_texture(path):
    """Matted leaflets over hidden sky, beside translucent glass."""
    texture = Image.open(ASSETS / "palm.png").crop((220, 200, 348, 264))
    texture.paste(Image.open(ASSETS / "glass.png").crop((100, 90, 132, 154)), (96, 0))
    texture.save(path)


def fix_command(code):
    """The arguments of the command in the code's first comment, and the file that the code then loads."""
    found = re.search(r"^//\s+fringe (fix .*)$", code, re.MULTILINE)
    words = shlex.split(found[1], comments=True) if found else []
    return words, words[words.index("-o") + 1] if words else "texture.png"
