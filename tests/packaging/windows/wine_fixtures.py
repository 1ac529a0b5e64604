"""What the tests of the Windows program share. scripts/test-windows sets up the Wine that they run in."""

import os
import subprocess
from pathlib import Path

import numpy as np
import pytest
from conftest import FRINGE, ROOT
from PIL import Image

EXE = FRINGE.parent.parent / "fringe.exe"
SYSTEM = Path(os.environ["WINE_SYSTEMS"]) / "commands"
WINE_RUN = Path(__file__).with_name("wine-run")


def wine(*words, status=0, **options):
    environment = os.environ | {"DISPLAY": os.environ["WINE_SCREEN"]}
    done = subprocess.run([WINE_RUN, *words], env=environment, capture_output=True, timeout=300, **options)
    assert done.returncode == status, done
    return done.stdout.decode(errors="replace")


def linux(*words, **options):
    return subprocess.run([ROOT / "build" / "fringe", *words], capture_output=True, text=True, **options)


def save_leaf(path, color=(20, 140, 40)):
    """A square with white hidden around it, which `check` warns of."""
    texels = np.full((16, 16, 4), (255, 255, 255, 0), np.uint8)
    texels[4:12, 4:12] = (*color, 255)
    path.parent.mkdir(parents=True, exist_ok=True)
    Image.fromarray(texels).save(path, "PNG")
    return path


@pytest.fixture
def mount(tmp_path):
    """Makes a new folder a drive, such as "q:", or a share, such as "unc/nas/art"."""
    links = []

    def make(name):
        folder = tmp_path / f"volume{len(links)}"
        folder.mkdir()
        links.append(SYSTEM / "dosdevices" / name)
        links[-1].parent.mkdir(parents=True, exist_ok=True)
        links[-1].symlink_to(folder)
        return folder

    yield make
    for link in links:
        link.unlink()
