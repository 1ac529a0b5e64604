"""Small test pictures, and the builders and reader of the format tests."""

import sys
from pathlib import Path

import numpy as np
from PIL import Image

TESTS = Path(__file__).resolve().parent.parent
ASSETS = TESTS.parent / "assets"
sys.path.append(str(TESTS / "codecs"))

from reading import read_paths  # noqa: E402, F401
from writing import chunk, png  # noqa: E402, F401

GREEN = (20, 100, 41)


def disc(size=24, dtype=np.uint8):
    """Green with a soft edge, and magenta where it is hidden."""
    radius = np.hypot(*(np.mgrid[:size, :size] - (size - 1) / 2))
    alpha = np.clip((0.4 * size - radius) / 3, 0, 1)[..., None]
    color = np.where(alpha > 0.002, GREEN, (255, 0, 255)) / 255
    return np.round(np.dstack([color, alpha]) * np.iinfo(dtype).max).astype(dtype)


def save(path, texels=None, **options):
    path.parent.mkdir(parents=True, exist_ok=True)
    Image.fromarray(disc() if texels is None else texels).save(path, **options)
    return path


def load(path):
    return np.array(Image.open(path).convert("RGBA"))


def is_bled(path):
    return (load(path)[..., :3] == GREEN).all()


def files_in(folder):
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file())
