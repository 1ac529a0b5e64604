"""Opens the real window on an X server of its own, works it with xdotool, and reads the screen.

Controls are found by name, in the report that FRINGE_UI_LAYOUT makes the viewer write after each frame.
Nothing here sleeps for a set time: every step waits for its result. bench/window.py uses this too.
"""

import json
import os
import struct
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

PATIENCE = 120  # seconds; for a sanitizer build on a busy machine


class Screen:
    def __init__(self, folder: Path, size: tuple[int, int] = (1280, 720)) -> None:
        ready, told = os.pipe()
        command = [
            "Xvfb",
            "-displayfd",
            str(told),
            "-screen",
            "0",
            f"{size[0]}x{size[1]}x24",
            "-fbdir",
            str(folder),
        ]
        options = ["-nolisten", "tcp", "-noreset", "-nocursor"]
        self.process = subprocess.Popen(command + options, pass_fds=[told], stderr=subprocess.DEVNULL)
        os.close(told)
        with os.fdopen(ready) as pipe:
            number = pipe.readline().strip()
        assert number, "Xvfb did not start"
        self.display = ":" + number
        # The screen is kept as an XWD file: a header, a colour map, then rows of BGRX.
        memory = np.memmap(folder / "Xvfb_screen0", np.uint8, "r")
        header = struct.unpack(">25I", memory[:100].tobytes())
        self.pixels = memory[header[0] + 12 * header[19] :][: size[0] * size[1] * 4].reshape(
            size[1], size[0], 4
        )

    def close(self) -> None:
        self.process.terminate()
        self.process.wait()

    def xdotool(self, *words: object) -> str:
        command = ["xdotool", *map(str, words)]
        return subprocess.run(
            command, env=os.environ | {"DISPLAY": self.display}, check=True, capture_output=True, text=True
        ).stdout

    def windows(self) -> list[str]:
        """Those that are shown and have a title, the newest last."""
        try:
            return sorted(self.xdotool("search", "--onlyvisible", "--name", ".").split(), key=int)
        except subprocess.CalledProcessError:
            return []

    def grab(self, rect: tuple[int, int, int, int]) -> np.ndarray:
        self.xdotool("getmouselocation")  # a round trip, so that the server has dealt with the last frame
        return np.array(self.area(rect))

    def area(self, rect: tuple[int, int, int, int]) -> np.ndarray:
        """RGB, changing as the screen does."""
        x, y, width, height = rect
        return self.pixels[y : y + height, x : x + width, 2::-1]


class Viewer:
    """Runs in `folder`/work, with its settings under `folder`/config."""

    def __init__(
        self, binary: Path, screen: Screen, folder: Path, *arguments: Any, env: dict[str, str] | None = None
    ) -> None:
        self.screen = screen
        self.work = folder / "work"
        self.work.mkdir(exist_ok=True)
        self.layout = folder / "layout.json"
        self.layout.unlink(missing_ok=True)
        self.log = folder / "stderr.txt"
        environment = {
            k: v for k, v in os.environ.items() if k not in ("WAYLAND_DISPLAY", "FRINGE_SCALE")
        } | {
            "DISPLAY": screen.display,
            "FRINGE_GL_DEBUG": "1",
            "FRINGE_UI_LAYOUT": str(self.layout),
            "XDG_CONFIG_HOME": str(folder / "config"),
        }
        # With no window manager, the window opens at the corner and keys go to whatever is under the pointer.
        screen.xdotool("mousemove", 3, 3)
        with self.log.open("wb") as log:
            self.started = time.monotonic()
            self.process = subprocess.Popen(
                [binary, *arguments], cwd=self.work, env=environment | (env or {}), stderr=log
            )

    @property
    def state(self) -> dict[str, Any]:
        try:
            return json.loads(self.layout.read_bytes())
        except FileNotFoundError:
            return {"frame": 0, "settled": False, "rects": {}}

    def until(self, condition: Callable[[], Any], what: str = "a condition", pause: float = 0.02) -> Any:
        deadline = time.monotonic() + PATIENCE
        while not (result := condition()):
            assert (
                self.process.poll() is None
            ), f"the viewer ended while waiting for {what}:\n{self.log.read_text(errors='replace')}"
            assert (
                time.monotonic() < deadline
            ), f"gave up waiting for {what}: { {k: v for k, v in self.state.items() if k != 'rects'} }"
            time.sleep(pause)
        return result

    def settle(self) -> dict[str, Any]:
        return self.until(lambda: (state := self.state)["settled"] and state, "the window to settle")

    def send(self, *words: object, presses: int = 1) -> None:
        """Returns once the viewer has taken this many more presses, and their releases, and drawn the result."""
        before = self.state["releases"]
        self.screen.xdotool(*words)
        self.until(
            lambda: (state := self.state)["releases"] >= before + presses and state["drawn"],
            "input to arrive",
        )

    def rect(self, name: str) -> tuple[int, int, int, int]:
        x, y, width, height = self.until(lambda: self.state["rects"].get(name), name)
        return round(x), round(y), round(width), round(height)

    def shows(self, name: str) -> bool:
        return name in self.state["rects"]

    def point(self, name: str, at: tuple[int, int] | None = None) -> tuple[int, int]:
        x, y, width, height = self.rect(name)
        return (x + at[0], y + at[1]) if at else (x + width // 2, y + height // 2)

    def click(self, name: str, at: tuple[int, int] | None = None) -> None:
        self.send("mousemove", *self.point(name, at), "click", "--delay", 0, 1)

    def scroll_to(self, name: str, over: str) -> None:
        """Turns the wheel over one control until another comes into view."""
        self.screen.xdotool("mousemove", *self.point(over, (2, 2)))
        while not self.shows(name):
            before = self.state
            self.screen.xdotool("click", 5)
            self.until(lambda before=before: self.state["rects"] != before["rects"], f"scrolling to {name}")
        self.settle()

    def choose(self, combo: str, value: str) -> None:
        self.click(combo)
        self.click(f"{combo}/{value}")

    def drag(self, name: str, *steps: tuple[int, int]) -> None:
        self.screen.xdotool("mousemove", *self.point(name), "mousedown", 1)
        for dx, dy in steps:
            frame = self.state["frame"]
            self.screen.xdotool("mousemove_relative", "--", dx, dy)
            self.until(lambda frame=frame: self.state["frame"] > frame, "a frame")
        self.send("mouseup", 1)

    def key(self, *keys: str) -> None:
        for key in keys:
            self.send("key", "--delay", 0, key, presses=len(key.split("+")))

    def answer_dialog(self, name: str) -> None:
        """Types over the name in a file dialog, and presses Enter."""
        self.until(
            lambda: (self.shows("dialog/name") and self.state["typing"]) or self.reach_system_dialog(),
            "the file dialog",
        )
        if self.state["system_dialog"]:
            return self.answer_system(2, "key", "Home", "shift+End", "type", "--delay", 8, name + "\r")
        self.screen.xdotool("type", "--delay", 8, name + "\r")
        self.until(
            lambda: not self.shows("dialog/accept") and self.state["drawn"], "the dialog to take the name"
        )

    def reach_system_dialog(self) -> bool:
        if self.shows("dialog/options") and not self.shows("dialog/name"):
            self.click("dialog/accept")
        return bool(self.state["system_dialog"])

    def answer_system(self, depth: int, *keys: object, leaves: tuple[int, ...] = (1, 3)) -> None:
        """Sends keys to the newest of `depth` windows: the viewer, the system's dialog, and its question."""
        windows = self.until(lambda: len(shown := self.screen.windows()) == depth and shown, "the system's dialog")
        self.screen.xdotool("mousemove", "--window", windows[-1], 200, 8, *keys)
        left = self.until(lambda: (count := len(self.screen.windows())) in leaves and count, "the dialog to answer")
        if left == 1:
            self.screen.xdotool("mousemove", 3, 3)
            self.until(lambda: not self.state["system_dialog"] and self.state["drawn"], "the answer")

    def confirm_replacing(self, agreed: bool = True) -> None:
        if self.state["system_dialog"]:
            return self.answer_system(3, "key", "alt+y" if agreed else "alt+n", leaves=(1 if agreed else 2,))
        self.click("dialog/replace" if agreed else "dialog/keep")

    def specs(self) -> list[str]:
        return [pane["spec"] for pane in self.state["panes"]]

    def pane(self, number: int) -> np.ndarray:
        """The pixels on the screen, once the panes show the document as it is."""

        def steady() -> list[np.ndarray]:
            before = self.state
            if not before.get("up_to_date") or not before["drawn"]:
                return []
            pixels = self.screen.grab(self.rect(f"picture/{number}"))
            return [pixels] if self.state["frame"] == before["frame"] else []

        return self.until(steady, "the panes")[0]

    def quit(self) -> None:
        self.screen.xdotool("mousemove", 3, 3, "key", "ctrl+q")
        assert self.process.wait(PATIENCE) == 0, self.log.read_text(errors="replace")

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()
