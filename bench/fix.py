"""Times `fringe fix` on an atlas made from a folder of cutouts, and prints Markdown tables."""

import argparse
import io
import itertools
import os
import shlex
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from PIL import Image

ROOT = Path(__file__).resolve().parent.parent
CELL = 1024

GODOT_SCRIPT = """extends SceneTree
func _init():
    var image = Image.new()
    var status = image.load("4096.png")
    image.fix_alpha_edges()
    quit(status | image.save_png("out.png"))
"""

RECIPES = [
    "--unmatte off --bleed off",
    "--unmatte off",
    "--unmatte off --bleed 8",
    "--unmatte off --bleed-method nearest",
    "--unmatte off --bleed-method grow --bleed-neighbors 3",
    "--unmatte off --premultiply linear --srgb-texture on --storage 16",
    "--unmatte off --mips coverage --srgb-texture on",
    "--unmatte off --storage bc1",
    "--unmatte off --storage bc3 --mips coverage",
    "--unmatte auto",
    "--unmatte auto --defringe 2 --storage bc3 --mips coverage --srgb-texture on",
]


@dataclass(order=True)
class Cost:
    seconds: float
    cpu_seconds: float
    megabytes: float


def run_once(command: list[str]) -> Cost:
    # GNU time, because a child of this process would start with this process's peak memory.
    start = time.perf_counter()
    subprocess.run(["time", "-o", "cost", "-f", "%U %S %M", *command], check=True, capture_output=True)
    seconds = time.perf_counter() - start
    user, system, kibibytes = map(float, Path("cost").read_text().split())
    return Cost(seconds, user + system, kibibytes * 1024 / 1e6)


def best_of(runs: int, command: str) -> Cost:
    costs = []
    for _ in range(runs):
        Path("out.png").unlink(missing_ok=True)
        costs.append(run_once(shlex.split(command)))
    return min(costs)


def make_atlas(folder: Path) -> Image.Image:
    """Sixteen cells, each tiled with one cutout at its own size."""
    cutouts = [Image.open(path).convert("RGBA") for path in sorted(folder.glob("*.png"))]
    cutouts = [cutout for cutout in cutouts if min(cutout.size) >= CELL // 2 and max(cutout.size) <= CELL]
    if not cutouts:
        raise SystemExit(f"{folder} has no PNG with sides of {CELL // 2} to {CELL}")
    atlas = Image.new("RGBA", (4 * CELL, 4 * CELL))
    for index, cutout in zip(range(16), itertools.cycle(cutouts)):
        for x, y in itertools.product(range(CELL // cutout.width), range(CELL // cutout.height)):
            atlas.paste(cutout, (index % 4 * CELL + x * cutout.width, index // 4 * CELL + y * cutout.height))
    return atlas


def size_against_zlib(path: Path) -> float:
    again = io.BytesIO()
    Image.open(path).save(again, "png")
    return path.stat().st_size / again.tell()


def compare_tools(atlas: Image.Image, fringe: str, runs: int) -> None:
    atlas.save("4096.png")
    Path("bleed.gd").write_text(GODOT_SCRIPT)
    tools = {
        "Godot 3, `fix_alpha_edges`": "godot3-server -s bleed.gd",
        "`oiiotool --fillholes`": "oiiotool 4096.png --fillholes -o out.png",
        "`fringe fix --unmatte off`": f"{fringe} fix 4096.png -o out.png --unmatte off",
        "`fringe fix`": f"{fringe} fix 4096.png -o out.png",
    }
    print("| 4096x4096 PNG | Time | CPU time | Memory | Speed, Godot = 1 | File size, zlib = 1 |")
    print("|---|---|---|---|---|---|")
    godot = None
    for name, command in tools.items():
        cost = best_of(runs, command)
        godot = godot or cost
        print(
            f"| {name} | {cost.seconds:.2f} s | {cost.cpu_seconds:.2f} s | {cost.megabytes:.0f} MB"
            f" | {godot.seconds / cost.seconds:.1f} | {size_against_zlib(Path('out.png')):.2f} |"
        )


def compare_sizes(atlas: Image.Image, fringe: str, runs: int) -> None:
    tile = atlas.crop((0, 2 * CELL, 2 * CELL, 3 * CELL))
    tiled = Image.new("RGBA", (2 * tile.width, 5 * tile.height))
    for x, y in itertools.product(range(2), range(5)):
        tiled.paste(tile, (x * tile.width, y * tile.height))
    tile.save("one.png")
    tiled.save("ten.png")
    print("| `--bleed-method` | 2048x1024 | Ten times the texels | Ratio |\n|---|---|---|---|")
    for method in ("smooth", "nearest", "grow"):
        one, ten = (
            best_of(runs, f"{fringe} fix {name}.png -o out.png --bleed-method {method}").seconds
            for name in ("one", "ten")
        )
        print(f"| `{method}` | {one:.2f} s | {ten:.2f} s | {ten / one:.1f} |")


def compare_recipes(atlas: Image.Image, fringe: str, runs: int) -> None:
    """From an uncompressed file to no file, so nearly all that is timed is what the viewer does."""
    atlas.crop((0, 2 * CELL, 2 * CELL, 4 * CELL)).save("2048.tga")
    print("| 2048x2048 TGA to DDS | Time | CPU time |\n|---|---|---|")
    for recipe in RECIPES:
        cost = best_of(runs, f"{fringe} fix 2048.tga -o {os.devnull} --format dds {recipe}")
        print(f"| `{recipe}` | {1000 * cost.seconds:.0f} ms | {1000 * cost.cpu_seconds:.0f} ms |")


def processor() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    name = next((line.partition(": ")[2] for line in lines if line.startswith("model name")), "unknown CPU")
    return f"{name}, {len(os.sched_getaffinity(0))} cores"


def main() -> None:
    tables = {"tools": compare_tools, "sizes": compare_sizes, "recipes": compare_recipes}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cutouts", type=Path, nargs="?", default=ROOT / "assets")
    parser.add_argument("--fringe", type=Path, default=ROOT / "build" / "fringe")
    parser.add_argument("--runs", type=int, default=3, help="the fastest is reported")
    parser.add_argument("--only", choices=tables)
    arguments = parser.parse_args()

    atlas = make_atlas(arguments.cutouts)
    fringe = shlex.quote(str(arguments.fringe.resolve()))
    print(f"{processor()}; whole process, fastest of {arguments.runs}")
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in [arguments.only] if arguments.only else tables:
            print()
            tables[name](atlas, fringe, arguments.runs)


if __name__ == "__main__":
    main()
