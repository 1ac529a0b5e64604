"""What the tests of the window share. Their scenes are small, to keep a software renderer quick."""

import os
import subprocess

import numpy as np
import pytest
from conftest import FRINGE, UNDER_WINE
from driver import Screen, Viewer
from PIL import Image

FLAT = ("--scene", "flat", "--background", "black", "--size", "160x120")


def disc(color=(20, 140, 40), hidden=(255, 255, 255)):
    """A soft-edged disc whose hidden texels have another colour."""
    distance = np.hypot(*(np.mgrid[:24, :24] - 11.5))
    texels = np.zeros((24, 24, 4), np.uint8)
    texels[..., 3] = np.clip((9 - distance) * 160, 0, 255)
    texels[..., :3] = np.where(texels[..., 3:] > 0, color, hidden)
    return Image.fromarray(texels)


def centre(pixels):
    return tuple(pixels[pixels.shape[0] // 2, pixels.shape[1] // 2])


def read_rgb(path):
    return np.asarray(Image.open(path).convert("RGB"))


@pytest.fixture(scope="module")
def screen(tmp_path_factory):
    server = Screen(tmp_path_factory.mktemp("screen"), (2048, 1280))
    yield server
    if UNDER_WINE:
        subprocess.run(["wineserver", "-k", "-w"], env=os.environ | {"WINEPREFIX": os.environ["WINE_SYSTEMS"] + "/windows"})
    server.close()


@pytest.fixture
def work(tmp_path):
    """The viewer's working directory, with disc.png in it."""
    (tmp_path / "work").mkdir()
    disc().save(tmp_path / "work" / "disc.png")
    return tmp_path / "work"


@pytest.fixture
def view(screen, work):
    """Opens the viewer. At the end it must quit with status 0, which also means no GL error."""
    viewers = []

    def start(*arguments, **options):
        viewers.append(Viewer(FRINGE, screen, work.parent, *arguments, **options))
        viewers[-1].settle()
        if UNDER_WINE:  # where it opens in the middle
            screen.xdotool("windowmove", "--sync", screen.windows()[0], 0, 0)
        return viewers[-1]

    yield start
    try:
        if viewers and viewers[-1].process.returncode is None:
            viewers[-1].quit()
    finally:
        for viewer in viewers:
            viewer.kill()
