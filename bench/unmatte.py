#!/usr/bin/python3
"""Measures how well `fringe fix` removes mattes: bench/unmatte.py [--fringe PROGRAM] CUTOUT...

Each cutout is softened into a picture whose true colours are known, mixed with six backdrops and repaired.
The score is the mean error of its soft texels over black, in 8-bit sRGB code values.
"""

import argparse
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image
from scipy.ndimage import gaussian_filter

SKY = np.array([0.53, 0.72, 0.92])


def to_light(code: np.ndarray) -> np.ndarray:
    return np.where(code > 0.04045, ((code + 0.055) / 1.055) ** 2.4, code / 12.92)


def to_code(light: np.ndarray) -> np.ndarray:
    return np.where(light > 0.0031308, 1.055 * np.abs(light) ** (1 / 2.4) - 0.055, light * 12.92)


def read(path: Path) -> tuple[np.ndarray, np.ndarray]:
    """Colour and alpha, 0..1."""
    return tuple(np.split(np.asarray(Image.open(path).convert("RGBA")) / 255, [3], axis=2))


def soften(path: Path) -> tuple[np.ndarray, np.ndarray]:
    """Linear colour and alpha at half size, from opaque texels alone, so no matte of the file's survives."""
    color, alpha = read(path)
    opaque = (alpha > 0.97).astype(float)
    light, cover = (gaussian_filter(plane, (1, 1, 0))[::2, ::2] for plane in (to_light(color) * opaque, opaque))
    return np.minimum(light / np.maximum(cover, 1e-6), 1), np.round(cover * 255) / 255


def spoil(light: np.ndarray, alpha: np.ndarray) -> dict[str, np.ndarray]:
    art, gap = to_code(light) * alpha, 1 - alpha
    dusk = np.linspace((0.25, 0.45, 0.9), (0.85, 0.9, 0.95), len(alpha))[:, np.newaxis]
    grain = np.random.default_rng(1).normal(0, 2 / 255, light.shape)
    return {
        "clean": np.where(alpha > 0, to_code(light), 0),
        "white": art + gap,
        "black": art,
        "sky-wiped": np.where(alpha > 0, art + gap * SKY, 0),
        "sky-photo": to_code(light * alpha + gap * to_light(SKY)),
        "gradient-noise": to_code(light * alpha + gap * to_light(dusk)) + grain,
    }


def score(program: Path, cutouts: list[Path]) -> dict[str, np.ndarray]:
    """For each case, the error before and after the repair."""
    errors: dict[str, list[list[float]]] = {}
    for cutout in cutouts:
        light, alpha = soften(cutout)
        soft = ((alpha > 0) & (alpha < 1))[..., 0]
        with tempfile.TemporaryDirectory() as folder:
            before, after = Path(folder, "before"), Path(folder, "after")
            before.mkdir()
            cases = spoil(light, alpha)
            for case, color in cases.items():
                texels = np.round(np.dstack([color, alpha]).clip(0, 1) * 255).astype(np.uint8)
                Image.fromarray(texels).save(before / f"{case}.png", compress_level=0)
            subprocess.run([program, "fix", before, "-o", after], check=True, capture_output=True)
            right = to_code((light * alpha)[soft])
            for case in cases:
                shown = (to_light(read(side / f"{case}.png")[0][soft]) * alpha[soft] for side in (before, after))
                errors.setdefault(case, []).append([255 * np.abs(to_code(one) - right).mean() for one in shown])
    return {case: np.mean(pairs, axis=0) for case, pairs in errors.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("cutouts", nargs="+", type=Path)
    parser.add_argument("--fringe", type=Path, default=Path(__file__).parent.parent / "build" / "fringe")
    arguments = parser.parse_args()
    print(f"{'case':16}{'before':>8}{'after':>8}")
    for case, (before, after) in score(arguments.fringe, arguments.cutouts).items():
        print(f"{case:16}{before:8.2f}{after:8.2f}")


if __name__ == "__main__":
    main()
