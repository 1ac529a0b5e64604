"""Opening, watching and saving files, in the real window."""

import io
import json
import os
import shutil
from pathlib import Path

import numpy as np
import pytest
from conftest import UNDER_WINE
from PIL import Image
from selections import Peer
from window_fixtures import FLAT, centre, disc, read_rgb, screen, view, work  # noqa: F401

GREEN, RED, BLUE = (20, 140, 40), (200, 30, 30), (30, 60, 220)


def wait_for_color(window, color):
    window.until(lambda: centre(window.pane(1)) == color, f"the pane to show {color}")


def wait_for_message(window, words):
    window.until(lambda: words in window.state["message"], f"a message with '{words}'")


def open_file(window, name):
    window.key("ctrl+o")
    window.answer_dialog(name)


@pytest.mark.posix
def test_without_a_display_it_points_to_fringe_render(fringe):
    message = fringe(status=2).stderr
    assert "no display" in message and "fringe render" in message


def test_a_named_file_that_cannot_be_read_is_an_error(fringe, screen, tmp_path):
    assert "leaf.png" in fringe("leaf.png", status=2).stderr
    assert "neither a file nor a command" in fringe("rendr", status=2).stderr
    (tmp_path / "leaf.png").write_text("not a picture")
    assert "leaf.png" in fringe("leaf.png", status=2, env={"DISPLAY": screen.display}).stderr


def test_a_bad_file_gives_a_message_and_leaves_the_picture_up(view, work):
    (work / "cut.png").write_bytes((work / "disc.png").read_bytes()[:150])
    (work / "scene.json").write_text('{"panes": [')
    disc(RED).save(work / "red.png")
    window = view("disc.png", *FLAT)
    before = window.pane(1)
    for name in ("cut.png", "scene.json"):
        open_file(window, name)
        wait_for_message(window, name)
        window.settle()
        assert window.shows("trouble") and np.array_equal(window.pane(1), before)
    open_file(window, "red.png")
    wait_for_color(window, RED)
    assert not window.shows("trouble")


def test_dropped_files_open(view, work):
    disc(RED).save(work / "r é d.png")
    window = view("disc.png", *FLAT)
    with Peer(window) as peer:
        peer.drop(work / "r é d.png")
        wait_for_color(window, RED)
        peer.drop(work / "disc.png", work / "r é d.png")
        wait_for_color(window, GREEN)
    window.click("tab/Texture")
    window.choose("texture", "2")
    window.choose("texture", "1")
    window.click("remove-texture")
    wait_for_color(window, RED)


def test_a_changed_file_reloads_with_the_camera_kept(view, work):
    window = view("disc.png", *FLAT)
    window.drag("pane/1", (12, 5))
    green = window.pane(1)

    disc(RED).save(work / "temporary.png")
    os.replace(work / "temporary.png", work / "disc.png")
    wait_for_color(window, RED)
    red = window.pane(1)

    whole = io.BytesIO()
    disc().save(whole, "PNG")
    with open(work / "disc.png", "wb", buffering=0) as file:
        file.write(whole.getvalue()[:100])
        window.until(lambda: window.state["problems"], "the half-written file to be noticed")
        assert np.array_equal(window.pane(1), red)
        file.write(whole.getvalue()[100:])
    wait_for_color(window, GREEN)
    assert np.array_equal(window.pane(1), green) and not window.settle()["problems"]


def test_toggles_and_reloads_leave_no_gl_objects_behind(view, work):
    window = view("disc.png", *FLAT)
    counts = []
    for color in (RED, BLUE, RED):
        for control in ("bleed", "premultiply", "bleed", "premultiply"):
            window.click(control)
            window.settle()  # so that the measuring context makes the same objects in every round
        disc(color).save(work / "disc.png")
        wait_for_color(window, color)
        counts.append(window.settle()["gl_objects"])
    assert counts[-1] <= counts[0]


def test_a_scene_with_a_missing_texture_opens_and_takes_it_up_when_it_comes(view, fringe, work):
    fringe(
        "render",
        work / "disc.png",
        "--scene",
        "flat",
        "--background",
        "#203040",
        "--size",
        "64x64",
        "-o",
        work / "shot.png",
    )
    (work / "disc.png").rename(work / "away.png")
    window = view("shot.png")
    assert "disc.png" in window.state["problems"][0]
    assert centre(window.pane(1)) == (0x20, 0x30, 0x40)
    (work / "away.png").rename(work / "disc.png")
    wait_for_color(window, GREEN)


def test_the_screenshot_key_never_overwrites_and_its_picture_restores_the_scene(view, fringe, work, tmp_path):
    (work / "fringe-001.png").write_text("mine")
    # Wine hides a broken link from programs.
    (work / "fringe-002.png").symlink_to("fringe-001.png" if UNDER_WINE else "nowhere")
    window = view("disc.png", *FLAT)
    window.click("bleed")
    shown = np.hstack([window.pane(1), window.pane(2)])
    window.key("s", "F12")
    wait_for_message(window, "fringe-004.png")
    assert (work / "fringe-001.png").read_text() == "mine" and not (work / "nowhere").exists()
    fringe("render", work / "fringe-003.png", "--bare", "-o", "again.png")
    assert np.array_equal(read_rgb(tmp_path / "again.png"), shown)

    window.key("Delete")
    open_file(window, "fringe-004.png")
    window.until(lambda: window.specs() == ["bleed", "best"], "the screenshot's scene")


def test_the_screenshot_dialog_takes_any_size_and_asks_before_replacing(view, work):
    (work / "taken.png").write_text("mine")
    window = view("disc.png", *FLAT)
    window.key("ctrl+e")
    window.click("sheet-double")
    window.click("setting/transparent")
    window.click("dialog/accept")
    window.answer_dialog("taken")
    window.confirm_replacing(False)
    assert (work / "taken.png").read_text() == "mine"
    window.answer_dialog("")
    window.confirm_replacing()
    wait_for_message(window, "Saved taken.png")
    assert not window.shows("dialog")
    picture = Image.open(work / "taken.png")
    assert picture.size == (640, 240) and picture.getpixel((0, 0))[3] == 0

    original = (work / "disc.png").read_bytes()
    window.key("ctrl+e")
    window.click("dialog/accept")
    window.answer_dialog("disc.png")
    window.confirm_replacing()
    wait_for_message(window, "own files")
    assert (work / "disc.png").read_bytes() == original


def test_findings_lead_to_a_repaired_file_like_that_of_fringe_fix(view, fringe, work, tmp_path):
    window = view("disc.png", *FLAT)
    window.click("findings")
    assert window.shows("finding/hidden-color")
    window.click("save-repaired")
    window.answer_dialog("mended")
    wait_for_message(window, "Saved mended.png")
    fringe("fix", work / "disc.png", "-o", "fixed.png")
    assert np.array_equal(Image.open(work / "mended.png"), Image.open(tmp_path / "fixed.png"))


def test_a_finding_is_shown_then_mended_and_the_saved_file_looks_like_the_pane(view, work):
    cover = np.clip(40 - np.hypot(*np.mgrid[-48:48, -48:48]), 0, 1)[..., None]
    Image.fromarray(np.dstack([255 + (np.array(RED) - 255) * cover, 255 * (cover > 0)]).astype(np.uint8)).save(
        work / "wand.png"
    )
    window = view("wand.png", *FLAT)
    whole = window.pane(1)
    window.click("findings")
    window.click("show/rim")
    wait_for_message(window, "close up over black")
    assert not np.array_equal(window.pane(1), whole)
    window.key("ctrl+z")
    assert np.array_equal(window.pane(1), whole)

    window.click("mend/rim")
    mended = window.pane(1)
    assert window.specs()[0] == "naive,defringe=auto" and not np.array_equal(mended, whole)
    window.click("save/rim")
    window.answer_dialog("mended")
    wait_for_message(window, "removed a pale rim")
    assert np.abs(np.asarray(Image.open(work / "mended.png"))[cover[..., 0] > 0][:, :3] - np.array(RED)).max() < 16
    window.key("ctrl+z")
    open_file(window, "mended.png")
    window.settle()
    assert window.specs()[0] == "naive" and np.array_equal(window.pane(1), mended)


def test_save_repaired_leaves_alone_a_file_that_fringe_fix_would(view, fringe, work):
    # Hidden colour far from the art is no warning, though a full bleed would replace it.
    texels = np.zeros((256, 256, 4), np.uint8)
    texels[..., :3] = GREEN
    texels[96:160, 96:160, 3] = 255
    texels[:8, :8, :3] = RED
    Image.fromarray(texels).save(work / "sound.png")
    original = (work / "sound.png").read_bytes()
    assert "nothing to repair" in fringe("fix", work / "sound.png", "--dry-run").stdout
    window = view("sound.png", *FLAT)
    window.click("findings")
    window.click("save-repaired")
    window.answer_dialog("sound.png")
    window.confirm_replacing()
    wait_for_message(window, "needs no repair")
    assert (work / "sound.png").read_bytes() == original

    window.key("r")
    window.settle()
    before, after = (window.screen.grab(window.rect(f"repair/{tile}")) for tile in (1, 2))
    assert np.array_equal(before, after)


def test_save_repaired_does_not_flatten_an_animated_png(view, work):
    disc().save(work / "film.png", save_all=True, append_images=[disc().rotate(90).point(lambda v: v // 2)])
    original = (work / "film.png").read_bytes()
    window = view("film.png", *FLAT)
    window.click("findings")
    window.click("save-repaired")
    window.answer_dialog("film.png")
    window.confirm_replacing()
    wait_for_message(window, "it is animated")
    assert (work / "film.png").read_bytes() == original


def test_an_opacity_map_beside_the_texture_is_offered_and_an_atlas_cell_can_be_picked(view, work):
    atlas = Image.new("RGB", (48, 24), RED)
    atlas.paste(BLUE, (24, 0, 48, 24))
    atlas.save(work / "leaf.png")
    Image.fromarray(np.tile(np.asarray(disc())[..., 3], 2)).save(work / "leaf_opacity.png")
    window = view("leaf.png", *FLAT)
    window.click("findings")
    window.click("use-opacity")
    wait_for_color(window, (0, 0, 0))
    window.click("section/findings")
    window.click("atlas")
    window.settle()
    _, _, width, height = window.rect("atlas-map")
    window.click("atlas-map", at=(width // 2 + height // 2, height // 2))
    wait_for_color(window, BLUE)
    window.drag("atlas-map", (-height // 2, 5), (-height // 2 + 2, 5))
    wait_for_color(window, RED)
    window.click("atlas-columns/more")
    window.click("atlas-cell/more")
    wait_for_color(window, BLUE)
    window.click("atlas-crop")
    window.click("atlas-cell/less")
    wait_for_color(window, RED)
    window.click("atlas-cell/more")
    wait_for_color(window, BLUE)


@pytest.mark.posix
def test_a_folder_is_stepped_through_whatever_its_files_are_called(view, work):
    folder = work / "art %n ##"
    folder.mkdir()
    disc(RED).save(folder / "a %s%s%n ##id 'é'.PNG", "PNG")
    (folder / "b.png").write_text("damaged")
    disc(BLUE, hidden=BLUE).save(folder / os.fsdecode(b"c\xff\xfe.png"), "PNG")
    (folder / "loop").symlink_to(".")
    window = view(folder.name, *FLAT)
    wait_for_color(window, RED)
    window.rect("file/1/warning")
    window.rect("file/3/clean")
    assert not window.shows("file/4")
    window.key("Right")
    wait_for_message(window, "b.png")
    assert centre(window.pane(1)) == RED
    window.key("Next")
    wait_for_color(window, BLUE)
    window.click("tab/Texture")
    window.click("file/1")
    wait_for_color(window, RED)

    window.key("ctrl+o")
    window.click("entry/4")
    window.click("dialog/accept")
    wait_for_color(window, BLUE)
    window.click("menu/File")
    window.click("recent/2")
    wait_for_color(window, RED)


def test_files_picked_in_the_grid_are_mended_after_a_dry_run(view, fringe, work, tmp_path):
    (work / "art").mkdir()
    for name, hidden in (("a", RED), ("b", GREEN), ("c", BLUE), ("d", RED)):
        disc(hidden=hidden).save(work / f"art/{name}.png")
    original = (work / "art/a.png").read_bytes()
    window = view("art", *FLAT)
    window.choose("folder-filter", "warning/hidden-color")
    assert not window.shows("file/2")
    window.key("shift+Right", "ctrl+m")
    window.rect("mend/write")
    assert not (work / "art-fixed").exists()
    window.click("mend/write")
    window.click("mend/done")
    fringe("fix", work / "art", "-o", "expected")
    assert sorted(os.listdir(work / "art-fixed")) == ["a.png", "c.png"]
    assert (work / "art-fixed/c.png").read_bytes() == (tmp_path / "expected/c.png").read_bytes()
    assert (work / "art/a.png").read_bytes() == original

    window.key("ctrl+a", "ctrl+m")
    window.click("mend/where/Over the originals")
    window.click("mend/write")
    window.click("mend/done")
    assert window.settle()["message"] == "3 mended" and not window.shows("file/1")
    assert (work / "art/d.png").read_bytes() == (tmp_path / "expected/d.png").read_bytes()


def test_a_screenshot_of_the_probe_card_is_read_rather_than_shown(view, fringe, work):
    fringe("probe", "card", "-o", "card.png")
    fringe(
        "render",
        "card.png",
        "--zoom",
        "2.3",
        "--size",
        "640x640",
        "--background",
        "#406080",
        "--pane",
        "premultiplied",
        "--bare",
        "-o",
        "seen.png",
    )
    Image.fromarray(read_rgb(work.parent / "seen.png")).save(work / "engine.png")
    window = view("disc.png", *FLAT)
    open_file(window, "engine.png")
    window.click("probe-pane")
    assert window.specs()[0] == "premultiplied" and centre(window.pane(1)) == GREEN


@pytest.mark.posix
def test_size_and_recent_files_are_kept_in_the_config_folder_and_nowhere_else(view, work, tmp_path):
    home = {
        "HOME": str(tmp_path / "home"),
        "XDG_CONFIG_HOME": "relative",
        "XDG_CACHE_HOME": str(tmp_path / "cache"),
    }
    settings = tmp_path / "home/.config/fringe/settings.json"
    settings.parent.mkdir(parents=True)
    shutil.copy(Path(__file__).with_name("settings-v1.json"), settings)
    window = view("disc.png", *FLAT[:4], env=home)
    assert window.rect("status-bar") == (0, 652, 1100, 28)
    window.screen.xdotool("search", "--onlyvisible", "--class", "fringe", "windowsize", 1200, 700)
    window.until(lambda: window.rect("status-bar") == (0, 672, 1200, 28), "the new size")
    window.quit()

    stored = json.loads(settings.read_text())
    assert stored["window"] == {"width": 1200, "height": 700, "maximized": False}
    assert stored["recent"][:2] == [str(work / "disc.png"), "/art/fougère.png"]
    assert os.listdir(work) == ["disc.png"]


@pytest.mark.parametrize("text", ['{"version": 1, "wind', '{"version": 99, "window": "wide"}'])
def test_damaged_or_newer_settings_neither_stop_the_start_nor_are_lost(view, tmp_path, text):
    settings = tmp_path / "config/fringe/settings.json"
    settings.parent.mkdir(parents=True)
    settings.write_text(text)
    window = view("disc.png", *FLAT)
    assert "settings.json" in window.state["message"]
    window.quit()
    assert settings.read_text() == text


def test_a_new_scene_is_not_named_as_an_atlas_description_is(view):
    window = view("disc.png")
    window.key("ctrl+s")
    window.answer_dialog("")
    wait_for_message(window, "Saved disc-scene.json")


def test_save_writes_to_the_opened_scene_and_never_over_another_after_undo(view, work):
    (work / "mine.json").write_text('{"fringe-scene": 1, "textures": ["disc.png"], "stage": {"scene": "flat"}}')
    window = view("mine.json")
    window.key("bracketright")
    window.settle()
    window.key("ctrl+s")
    window.answer_dialog("lesson.json")
    wait_for_message(window, "Saved lesson.json")
    lesson = (work / "lesson.json").read_text()
    window.key("ctrl+z")
    window.settle()
    window.key("ctrl+s")
    wait_for_message(window, "Saved mine.json")
    assert (work / "lesson.json").read_text() == lesson
    assert json.loads((work / "mine.json").read_text())["panes"][0] == {"spec": "naive"}


def test_cancelling_the_screenshot_dialog_drops_its_choices(view, work):
    window = view("disc.png", *FLAT)
    window.key("ctrl+e")
    window.click("setting/transparent")
    window.click("dialog/cancel")
    window.settle()
    window.key("s")
    wait_for_message(window, "Saved fringe-001.png")
    assert Image.open(work / "fringe-001.png").convert("RGBA").getextrema()[3] == (255, 255)


def test_treat_as_data_silences_the_findings_and_is_saved_with_the_scene(view, work):
    window = view("disc.png", *FLAT)
    window.click("findings")
    for section in ("findings", "input"):
        window.click(f"section/{section}")
    window.choose("treat-as", "data")
    window.click("section/findings")
    window.until(lambda: window.shows("finding/data"), "the note")
    assert not window.shows("finding/hidden-color")
    window.key("ctrl+s")
    window.answer_dialog("kept")
    wait_for_message(window, "Saved kept.json")
    assert '"treat-as": "data"' in (work / "kept.json").read_text()
    window.quit()
    reopened = view("kept.json")
    reopened.click("findings")
    reopened.until(lambda: reopened.shows("finding/data"), "the note")
