"""Software written elsewhere, each made to draw one texture over a flat colour with its own defaults."""

import io
import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

import chromium
from PIL import Image, ImageColor

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]
FRINGE = Path(os.environ.get("FRINGE", ROOT / "build" / "fringe")).resolve()


@dataclass(frozen=True)
class Shot:
    """A square picture with the texture at its centre, moved by `offset`, as `fringe render` places it."""

    texture: Path
    zoom: float
    side: int
    background: str
    offset: tuple[float, float] = (0, 0)

    def values(self) -> dict:
        width, height = (texels * self.zoom for texels in Image.open(self.texture).size)
        left, top = (self.side - width) / 2 + self.offset[0], (self.side - height) / 2 + self.offset[1]
        place = {"left": left, "top": top, "width": width, "height": height}
        return place | {"zoom": self.zoom, "side": self.side, "background": self.background}


# The picture, and the name and version of what drew it.
Drawn = tuple[Image.Image, str]


def run(folder: Path, *words: object, env: dict[str, str] | None = None, check: bool = True) -> str:
    # Engines keep their settings and caches under HOME.
    environment = {k: v for k, v in os.environ.items() if not k.startswith("XDG_")} | {"HOME": str(folder)}
    done = subprocess.run(
        [str(word) for word in words],
        cwd=folder,
        env=environment | (env or {}),
        capture_output=True,
        text=True,
        timeout=180,
    )
    if check and done.returncode != 0:
        raise RuntimeError(f"{words[0]} exited with {done.returncode}: {done.stderr[-2000:]}")
    return done.stdout.strip()


def fringe(folder: Path, *words: object, check: bool = True) -> str:
    return run(folder, FRINGE, *words, check=check)


def render(shot: Shot, pane: str, folder: Path) -> Image.Image:
    scene = ["--scene", "flat", "--size", f"{shot.side}x{shot.side}", "--background", shot.background]
    place = ["--zoom", shot.zoom, f"--offset={shot.offset[0]},{shot.offset[1]}"]
    fringe(folder, "render", shot.texture, "--pane", pane, *scene, *place, "--bare", "-o", "rendered.png")
    return Image.open(folder / "rendered.png").convert("RGB")


def install_npm_packages(folder: Path) -> None:
    quiet = ["--silent", "--no-audit", "--no-fund", "--ignore-scripts"]
    subprocess.run(["npm", "install", *quiet], cwd=folder, check=True)


def stage(shot: Shot, folder: Path, harness: str) -> dict[str, str]:
    """Copies the harness and the texture, and returns the shot as environment variables."""
    shutil.copytree(HERE / harness, folder, dirs_exist_ok=True)
    shutil.copy(shot.texture, folder / "texture.png")
    return {f"SHOT_{key.upper()}": str(value) for key, value in shot.values().items()}


def web(shot: Shot, folder: Path, script: str, **options: object) -> Drawn:
    stage(shot, folder, "web")
    (folder / "node_modules").symlink_to(folder.parent / "node_modules")
    results = chromium.run_script(folder, script, shot.values() | options)
    return Image.open(io.BytesIO(results["shot.png"])), results["done"].decode() or chromium.version()


def web_page(shot: Shot, folder: Path) -> Drawn:
    stage(shot, folder, "web")
    chromium.screenshot(folder, "image.html", shot.values(), folder / "shot.png")
    return Image.open(folder / "shot.png"), chromium.version()


def sdl2(shot: Shot, folder: Path, **env: str) -> Drawn:
    run(folder, "cc", HERE / "sdl2.c", "-o", "sdl2", *run(folder, "sdl2-config", "--cflags", "--libs").split())
    texture = Image.open(shot.texture).convert("RGBA")
    (folder / "texture.rgba").write_bytes(texture.tobytes())
    place = [shot.values()[key] for key in ("left", "top", "zoom")]
    version = run(
        folder, "./sdl2", "texture.rgba", *texture.size, shot.side, shot.background[1:], *place, "shot.rgba", env=env
    )
    return Image.frombytes("RGBA", (shot.side, shot.side), (folder / "shot.rgba").read_bytes()), version


def love(shot: Shot, folder: Path, **env: str) -> Drawn:
    run(folder, "love", ".", env=stage(shot, folder, "love") | env)
    return Image.open(folder / "shot.png"), "LÖVE " + run(folder, "love", "--version").split()[1]


def godot(shot: Shot, folder: Path, **env: str) -> Drawn:
    env |= stage(shot, folder, "godot")
    window = ["--audio-driver", "Dummy", "--resolution", f"{shot.side}x{shot.side}"]
    banner = run(folder, "godot3", *window, "-s", "shot.gd", env=env)
    return Image.open(folder / "shot.png"), "Godot " + banner.split(" v")[1].split(".stable")[0]


def imagemagick(shot: Shot, folder: Path, linear: bool = False) -> Drawn:
    space = ["-colorspace", "RGB" if linear else "sRGB"]
    card = ["(", shot.texture, *space, "-resize", f"{shot.zoom * 100}%", ")"]
    behind = ["-size", f"{shot.side}x{shot.side}", f"xc:{shot.background}", *space]
    run(folder, "convert", *behind, *card, "-gravity", "center", "-composite", "-colorspace", "sRGB", "shot.png")
    return Image.open(folder / "shot.png"), " ".join(run(folder, "convert", "-version").split()[1:3])


def vips(shot: Shot, folder: Path, thumbnail: bool = False) -> Drawn:
    if thumbnail:
        run(folder, "vips", "thumbnail", shot.texture, "scaled.png", round(shot.values()["width"]))
    else:
        run(folder, "vips", "resize", shot.texture, "scaled.png", shot.zoom)
    background = " ".join(map(str, ImageColor.getrgb(shot.background)))
    run(folder, "vips", "flatten", "scaled.png", "shot.png", "--background", background)
    return Image.open(folder / "shot.png"), run(folder, "vips", "--version").replace("vips-", "libvips ")
