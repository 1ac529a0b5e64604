#!/usr/bin/python3
"""Measures how well `fringe fix` takes backdrops out: bench/unmatte.py [--rough PHOTO] CUTOUT...

Each cutout is softened into a picture whose true colours are known, spoilt in several ways and repaired.
The score is the mean error of its edge texels over black, in 8-bit sRGB code values.
"""

import argparse
import io
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from PIL import Image
from scipy.ndimage import distance_transform_edt, gaussian_filter

SKY = np.array([0.53, 0.72, 0.92])
GREEN = np.array([0.1, 0.8, 0.25])


@dataclass
class Case:
    color: np.ndarray  # of the file, in code values
    mask: np.ndarray  # its alpha
    light: np.ndarray  # the art's true colour, linear
    cover: np.ndarray  # and its true coverage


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


def exact_masks(light: np.ndarray, alpha: np.ndarray) -> dict[str, Case]:
    art, gap = to_code(light) * alpha, 1 - alpha
    dusk = np.linspace((0.25, 0.45, 0.9), (0.85, 0.9, 0.95), len(alpha))[:, np.newaxis]
    grain = np.random.default_rng(1).normal(0, 2 / 255, light.shape)
    colors = {
        "clean": np.where(alpha > 0, to_code(light), 0),
        "white": art + gap,
        "black": art,
        "sky-wiped": np.where(alpha > 0, art + gap * SKY, 0),
        "sky-photo": to_code(light * alpha + gap * to_light(SKY)),
        "gradient-noise": to_code(light * alpha + gap * to_light(dusk)) + grain,
    }
    return {name: Case(color, alpha, light, alpha) for name, color in colors.items()}


def shrunk(planes: np.ndarray) -> np.ndarray:
    size = [round(0.7 * side) for side in planes.shape[1::-1]]
    channels = (Image.fromarray(planes[..., i].astype("f4")) for i in range(planes.shape[2]))
    return np.dstack([channel.resize(size, Image.BICUBIC) for channel in channels]).clip(0, 1)


def rough_masks(light: np.ndarray, alpha: np.ndarray, photo: Path) -> dict[str, Case]:
    # A wide mask shows texels that the art never covered. They should look like the nearest that it did.
    rows, columns = distance_transform_edt(alpha[..., 0] == 0, return_indices=True)[1]
    light = light[rows, columns]
    art, gap = to_code(light), 1 - alpha
    scenery = np.asarray(Image.open(photo).convert("RGB").resize(alpha.shape[1::-1])) / 255
    sky, green, busy = (to_code(light * alpha + gap * to_light(behind)) for behind in (SKY, GREEN, scenery))
    white, hard, soft = art * alpha + gap, (alpha > 0.3).astype(float), gaussian_filter(alpha, (0.7, 0.7, 0))
    jpeg = io.BytesIO()
    Image.fromarray(np.round(sky * 255).astype(np.uint8)).save(jpeg, "JPEG", quality=85)
    return {
        "clean-keyed": Case(art * hard, hard, light, alpha),
        "keyed-white": Case(white * hard, hard, light, alpha),
        "blurred-green": Case(green, soft, light, alpha),
        "wide-sky": Case(np.where(soft > 0, sky, 0), (2 * soft).clip(0, 1), light, alpha),
        "jpeg-sky": Case(np.asarray(Image.open(jpeg)) / 255, alpha, light, alpha),
        "busy": Case(busy, alpha, light, alpha),
        "resized-white": Case(shrunk(white), shrunk(alpha), to_light(shrunk(art)), shrunk(alpha)),
    }


def edge_error(path: Path, case: Case) -> float:
    color, mask = read(path)
    edge = ((mask > 0) & (case.cover < 0.998))[..., 0]
    return 255 * np.abs(to_code(to_light(color[edge]) * mask[edge]) - to_code((case.light * mask)[edge])).mean()


def score(program: Path, cases: dict[str, Case], flag_sets: list[list[str]]) -> dict[str, list[float]]:
    """For each case, the error before the repair and after each set of flags."""
    with tempfile.TemporaryDirectory() as temporary:
        folders = [Path(temporary, str(i)) for i in range(len(flag_sets) + 1)]
        folders[0].mkdir()
        for name, case in cases.items():
            texels = np.round(np.dstack([case.color, case.mask]).clip(0, 1) * 255).astype(np.uint8)
            Image.fromarray(texels).save(folders[0] / f"{name}.png", compress_level=0)
        for flags, folder in zip(flag_sets, folders[1:]):
            subprocess.run([program, "fix", folders[0], "-o", folder, *flags], check=True, capture_output=True)
        return {name: [edge_error(folder / f"{name}.png", case) for folder in folders] for name, case in cases.items()}


def mean_scores(program: Path, cutouts: list[Path], photo: Path | None = None) -> dict[str, np.ndarray]:
    """Over the cutouts: with exact masks, or with rough ones if there is a photo to put behind them."""
    flag_sets = [[], ["--defringe", "auto"]] if photo else [[]]
    arts = map(soften, cutouts)
    scores = [score(program, rough_masks(*art, photo) if photo else exact_masks(*art), flag_sets) for art in arts]
    return {name: np.mean([one[name] for one in scores], axis=0) for name in scores[0]}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("cutouts", nargs="+", type=Path)
    parser.add_argument("--fringe", type=Path, default=Path(__file__).parent.parent / "build" / "fringe")
    parser.add_argument("--rough", type=Path, metavar="PHOTO", help="use rough masks; PHOTO is the busy backdrop")
    arguments = parser.parse_args()
    print(f"{'case':16}{'before':>10}{'fix':>10}" + (f"{'defringed':>10}" if arguments.rough else ""))
    for name, errors in mean_scores(arguments.fringe, arguments.cutouts, arguments.rough).items():
        print(f"{name:16}" + "".join(f"{error:10.2f}" for error in errors))


if __name__ == "__main__":
    main()
