"""The window on a real driver that has been given a fault."""

import json

import pytest
from support.gl_faults import faulty
from window_fixtures import FLAT, screen, view, work  # noqa: F401


def marked(window):
    window.settle()
    return [number for number in (1, 2) if window.shows(f"driver-fault/{number}")]


def test_doctor_tries_the_windows_driver_where_there_is_a_display(fringe, screen):
    assert json.loads(fringe("doctor", "--json", env={"DISPLAY": screen.display}).stdout)["context"] == "window"


@pytest.mark.posix
def test_a_pane_is_marked_for_as_long_as_it_uses_what_the_driver_gets_wrong(view):
    window = view("disc.png", *FLAT, env=faulty("no-srgb-framebuffer"))
    assert window.specs() == ["naive", "best"] and marked(window) == [2]
    window.click("label/1")
    window.click("srgb-framebuffer")
    assert marked(window) == [1, 2]
    window.key("ctrl+z")
    assert marked(window) == [2]


@pytest.mark.posix
def test_what_no_pane_used_at_the_start_is_checked_once_one_does(view):
    window = view("disc.png", *FLAT, "--pane", "naive", "--pane", "naive", env=faulty("no-srgb-texture"))
    assert marked(window) == []
    window.click("label/2")
    window.click("srgb-framebuffer")
    assert window.specs()[1] == "naive,srgb-texture=on,srgb-framebuffer=on" and marked(window) == [2]
