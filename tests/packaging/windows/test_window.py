"""What the window does only on Windows."""

import json
import os
import subprocess
import sys
import time

import pytest
from conftest import ROOT
from PIL import Image
from wine_fixtures import EXE, SYSTEM, WINE_RUN, save_leaf

sys.path.insert(0, str(ROOT / "tests" / "ui"))
from window_fixtures import FLAT, centre, screen, view, work  # noqa: E402, F401


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not (result := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return result


def titles(screen):
    try:
        return [screen.xdotool("getwindowname", window).strip() for window in screen.windows()]
    except subprocess.CalledProcessError:  # one has just closed, as the console does
        return []


def open_as_explorer_does(screen, work, name):
    """`start` gives the program a console of its own, and none of our streams."""
    environment = os.environ | {"DISPLAY": screen.display, "XDG_CONFIG_HOME": str(work.parent / "config")}
    return subprocess.Popen([WINE_RUN, "start", "/wait", f"Z:{EXE}".replace("/", "\\"), name], cwd=work, env=environment)


def test_opened_from_explorer_it_keeps_no_console(screen, work):
    process = open_as_explorer_does(screen, work, "disc.png")
    wait_for(lambda: titles(screen) == ["disc.png – Fringe"])
    screen.xdotool("mousemove", "--window", screen.windows()[0], 3, 3, "key", "ctrl+q")
    assert process.wait(120) == 0


def test_opened_from_explorer_a_failure_is_shown_in_a_box(screen, work):
    (work / "bad.png").write_text("no picture")
    process = open_as_explorer_does(screen, work, "bad.png")
    wait_for(lambda: titles(screen) == ["Fringe"])
    screen.xdotool("mousemove", "--window", screen.windows()[0], 3, 3, "key", "Return")
    assert process.wait(120) == 2


def test_cancelling_the_systems_dialog_changes_nothing_and_files_still_reload_beneath_it(view, work):
    window = view("disc.png", *FLAT)
    window.key("ctrl+shift+s")
    window.until(lambda: "Save scene" in titles(window.screen), "the dialog")
    save_leaf(work / "disc.png")
    window.until(lambda: "Reloaded" in window.state["message"], "the new file")
    window.answer_system(2, "key", "Escape")
    assert os.listdir(work) == ["disc.png"]


def test_a_typed_ending_sets_the_format_and_replaces_nothing_unasked(view, work):
    (work / "mine.tga").write_text("mine")
    window = view("disc.png", *FLAT)
    window.click("findings")
    window.click("save-repaired")
    window.until(window.reach_system_dialog, "the dialog")
    first = window.until(lambda: window.screen.windows()[1:], "its window")
    window.screen.xdotool("mousemove", "--window", first[0], 200, 8, "key", "Home", "shift+End", "type", "mine.tga\r")
    window.until(lambda: window.state["system_dialog"] == {"name": "mine.tga"}, "the dialog to ask again")
    assert (work / "mine.tga").read_text() == "mine"
    window.answer_dialog("")
    window.confirm_replacing()
    window.until(lambda: "Saved mine.tga:" in window.state["message"], "the saved file")
    assert sorted(os.listdir(work)) == ["disc.png", "mine.tga"] and Image.open(work / "mine.tga").format == "TGA"


def test_a_folder_is_picked_in_the_systems_dialog(view, work):
    save_leaf(work / "plants" / "葉.png", (200, 30, 30))
    window = view("disc.png", *FLAT)
    window.key("ctrl+shift+o")
    window.answer_dialog("plants")
    window.until(lambda: centre(window.pane(1)) == (200, 30, 30), "the folder's file")


def test_recent_files_are_kept_in_appdata_and_open_again(view, work):
    save_leaf(work / "葉.png", (200, 30, 30))
    view("葉.png", *FLAT, env={"XDG_CONFIG_HOME": ""}).quit()
    (settings,) = SYSTEM.with_name("windows").glob("drive_c/users/*/AppData/Roaming/fringe/settings.json")
    assert json.loads(settings.read_text())["recent"][0] == f"Z:{work}/葉.png"
    window = view("disc.png", *FLAT, env={"XDG_CONFIG_HOME": ""})
    window.click("menu/File")
    window.click("recent/2")
    window.until(lambda: centre(window.pane(1)) == (200, 30, 30), "the recent file")


@pytest.fixture
def dense_screen(screen):
    def set_dpi(dpi):
        environment = os.environ | {"DISPLAY": screen.display}
        words = ["reg", "add", r"HKCU\Control Panel\Desktop", "/v", "LogPixels", "/t", "REG_DWORD", "/d", dpi, "/f"]
        subprocess.run([WINE_RUN, *words], env=environment, check=True)
        subprocess.run(["wineserver", "-w"], env=environment | {"WINEPREFIX": os.environ["WINE_SYSTEMS"] + "/windows"})

    set_dpi("144")
    yield
    set_dpi("96")


def test_it_is_drawn_at_the_monitors_scale(dense_screen, view):
    window = view("disc.png", *FLAT[:4])
    assert window.rect("status-bar") == (0, 1080 - 42, 1920, 42)
