#!/usr/bin/python3 -B
"""on_wayland.py FOLDER COMMAND...: opens the viewer as a native client of Weston, at output scales 1 and 2.

COMMAND starts Fringe. The window must bear the desktop entry's name, have a title bar, fit the screen, show a pane
exactly as `render` draws it, sleep when idle, and take clicks and keys. Screenshots are left in FOLDER.

For that Weston runs on Xvfb: its headless backend has no seat, and there Fringe must turn to X11. Debian 12's GLFW has
no Wayland, so scripts/check-clean-install runs this and CTest does not.
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

import numpy as np
from driver import PATIENCE, Screen, Viewer
from PIL import Image

DESKTOP_ENTRY = next((Path(__file__).resolve().parents[2] / "packaging").glob("*.desktop"))
SCREEN = (1200, 800)  # in scaled units


def find(picture: np.ndarray, screen: np.ndarray) -> tuple[int, int] | None:
    """Where the screen holds exactly this picture."""
    height, width = picture.shape[:2]
    rows, columns = screen.shape[0] - height + 1, screen.shape[1] - width + 1
    for y, x in np.argwhere((screen[:rows, :columns] == picture[0, 0]).all(axis=2)):
        if np.array_equal(screen[y : y + height, x : x + width], picture):
            return int(x), int(y)
    return None


def start_weston(screen: Screen, socket: Path, scale: int, backend: str = "x11") -> subprocess.Popen:
    words = ["weston", f"--backend={backend}", "--renderer=pixman", "--no-config", "--idle-time=0", f"--scale={scale}"]
    words += [f"--width={SCREEN[0]}", f"--height={SCREEN[1]}", f"--socket={socket.name}", f"--log={socket}.txt"]
    weston = subprocess.Popen(words, env=os.environ | {"DISPLAY": screen.display, "XDG_RUNTIME_DIR": str(socket.parent)})
    deadline = time.monotonic() + PATIENCE
    while not socket.exists():
        assert weston.poll() is None and time.monotonic() < deadline, "Weston did not start"
        time.sleep(0.05)
    return weston


def check(fringe: list[str], scale: int, folder: Path, shot: Path, cleanup: ExitStack) -> None:
    # At scale 2 this asks for a window that is too wide, if the screen's pixels are taken for its units.
    scene = ("--scene", "flat", "--pane", "naive", "--size", f"{500 * scale}x240")
    shot.unlink(missing_ok=True)
    subprocess.run([*fringe, "render", *scene, "--bare", "-o", folder / "pane.png"], check=True)
    pane = np.asarray(Image.open(folder / "pane.png").convert("RGB"))
    assert len(np.unique(pane.reshape(-1, 3), axis=0)) > 100, "the pane is blank"

    whole = (0, 0, SCREEN[0] * scale, SCREEN[1] * scale)
    screen = Screen(folder, whole[2:])
    cleanup.callback(screen.close)
    weston = start_weston(screen, folder / "weston", scale)
    cleanup.callback(weston.wait)
    cleanup.callback(weston.terminate)
    env = {"DISPLAY": "", "WAYLAND_DISPLAY": "weston", "XDG_RUNTIME_DIR": str(folder), "WAYLAND_DEBUG": "client"}
    viewer = Viewer(Path(fringe[0]), screen, folder, *fringe[1:], *scene, env=env)
    cleanup.callback(viewer.kill)

    cleanup.callback(lambda: shot.exists() or Image.fromarray(screen.grab(whole)).save(shot))
    viewer.settle()
    found = viewer.until(lambda: find(pane, screen.grab(whole)), "the pane, pixel for pixel", pause=0.3)
    assert viewer.rect("menu-bar")[3] == 40 * scale, "the controls do not follow the output's scale"
    protocol = viewer.log.read_text()
    assert f'.set_app_id("{DESKTOP_ENTRY.stem}")' in protocol, "the app id is not the desktop entry's name"
    # Weston draws no frames, so the window's geometry must take in one of the client's own.
    width, height = map(int, re.findall(r"set_window_geometry\(.*, (\d+), (\d+)\)", protocol)[-1])
    _, top, _, tall = viewer.rect("status-bar")
    assert height * scale >= top + tall + 16 * scale, "there is no title bar"
    assert width <= SCREEN[0] and height <= SCREEN[1], f"{width}x{height} does not fit the screen"

    # The compositor's answer to one frame must not call for the next.
    frame = viewer.settle()["frame"]
    time.sleep(1.5)
    assert viewer.state["frame"] <= frame + 6, "the window draws while nothing happens"

    corner = np.subtract(found, viewer.rect("picture/1")[:2])
    # As a hand would: GLFW 3.4 learns where the pointer is only when it moves within the window.
    screen.xdotool("mousemove", *(corner + viewer.point("status-bar")))
    viewer.send("mousemove", *(corner + viewer.point("duplicate-pane")), "click", 1)
    viewer.until(lambda: len(viewer.specs()) == 2, "the click to add a pane")
    viewer.settle()
    Image.fromarray(screen.grab(whole)).save(shot)
    screen.xdotool("key", "ctrl+q")
    assert viewer.process.wait(PATIENCE) == 0, "Ctrl+Q did not end it cleanly"


def check_headless(fringe: list[str], folder: Path, cleanup: ExitStack) -> None:
    screen = Screen(folder)
    cleanup.callback(screen.close)
    weston = start_weston(screen, folder / "weston", 1, "headless")
    cleanup.callback(weston.wait)
    cleanup.callback(weston.terminate)
    env = {"WAYLAND_DISPLAY": "weston", "XDG_RUNTIME_DIR": str(folder)}
    alone = subprocess.run(fringe, env=os.environ | env | {"DISPLAY": ""}, capture_output=True, text=True, timeout=PATIENCE)
    assert alone.returncode == 2 and "has no seat" in alone.stderr, alone
    viewer = Viewer(Path(fringe[0]), screen, folder, *fringe[1:], "--scene", "flat", env=env)
    cleanup.callback(viewer.kill)
    viewer.settle()
    viewer.quit()


if __name__ == "__main__":
    Path(sys.argv[1]).mkdir(exist_ok=True)
    for each in (1, 2):
        with tempfile.TemporaryDirectory() as scratch, ExitStack() as stack:
            check(sys.argv[2:], each, Path(scratch), Path(sys.argv[1], f"weston-{each}x.png"), stack)
        print(f"On Wayland at scale {each}, the viewer draws exactly, has its app id and a title bar, and takes input.")
    with tempfile.TemporaryDirectory() as scratch, ExitStack() as stack:
        check_headless(sys.argv[2:], Path(scratch), stack)
    print("Under headless Weston, the viewer says why it cannot use it, and opens on X11.")
