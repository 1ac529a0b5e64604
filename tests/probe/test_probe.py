"""`fringe probe` on screenshots made by an independent resampler, and on Fringe's own panes."""

import json
from pathlib import Path
from random import Random

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageEnhance, ImageOps
from screenshots import Resampler, among_clutter, clutter, decode, encode, random_resampler, save, sixteen_bit_png

SPACES = ("filter_space", "filter_alpha", "blend_space")


@pytest.fixture
def card(fringe, tmp_path):
    fringe("probe", "card", "-o", "card.png")
    return Image.open(tmp_path / "card.png")


@pytest.fixture
def read(fringe, tmp_path):
    def run(picture, *flags, quality=None, status=0):
        path = save(picture, tmp_path / "shot", quality)
        return json.loads(fringe("probe", "read", path, "--json", *flags, status=status).stdout)

    return run


def fields(report, *names):
    return tuple(report[name] for name in names)


def regraded(picture, curve):
    return Image.fromarray(np.uint8(curve(np.asarray(picture) / 255) * 255 + 0.5))


def test_any_scale_kernel_background_and_jpeg_is_read_among_clutter(card, read):
    random = Random(1)
    drawings = [random_resampler(random, largest=2) for _ in range(24)]
    drawings += [Resampler(0.5, shift=(0.5, 0.3), filter_space="linear"), Resampler(8)]
    for drawing in drawings:
        screen, (left, top) = among_clutter(random, drawing.draw(card))
        report = read(screen, quality=random.choice([None, 85]))
        assert fields(report, *SPACES) == fields(vars(drawing), *SPACES), drawing
        assert fields(report, "multiplication", "alpha_test") == ("once", "off"), drawing
        assert report["faint_color"] != "recolored", drawing
        assert report["card"]["scale"] == pytest.approx(drawing.scale, rel=0.005)
        assert report["card"]["left"] == pytest.approx(left + 4 * drawing.scale - drawing.shift[0], abs=0.5)
        assert report["card"]["top"] == pytest.approx(top + 4 * drawing.scale - drawing.shift[1], abs=0.5)


@pytest.mark.parametrize("quality", [None, 85])
def test_filtering_is_unknown_at_one_to_one(card, read, quality):
    report = read(Resampler(1, blend_space="linear", background=(255, 0, 0)).draw(card), quality=quality)
    assert fields(report, *SPACES, "filter") == ("unknown", "unknown", "linear", "unknown")
    assert "2.5x" in report["notes"][0]


def test_evidence_gives_the_worked_values(card, read):
    report = read(Resampler(0.5, filter_space="linear", blend_space="linear", background=(0, 0, 0)).draw(card))
    rows = {row["test"]: row for row in report["evidence"]}
    for test in ("white at alpha 128", "black and white stripes"):
        seen = (rows[test]["seen"], *fields(rows[test]["expected"], "linear", "encoded"))
        assert seen == pytest.approx((188, 188, 128), abs=1)


def test_a_flipped_or_stretched_card_is_read(card, read):
    picture = Resampler(1.5, filter_alpha="premultiplied").draw(card)
    for changed, flips in [
        (ImageOps.flip(picture), (False, True)),
        (ImageOps.mirror(picture), (True, False)),
        (picture.resize((picture.width, picture.height * 2), Image.NEAREST), (False, False)),
    ]:
        report = read(changed)
        assert fields(report, *SPACES) == ("encoded", "premultiplied", "encoded")
        assert fields(report["card"], "flipped_x", "flipped_y") == flips


def test_a_sixteen_bit_screenshot_is_read(card, fringe, tmp_path):
    (tmp_path / "shot.png").write_bytes(sixteen_bit_png(Resampler(1.5, blend_space="linear").draw(card)))
    assert json.loads(fringe("probe", "read", "shot.png", "--json").stdout)["blend_space"] == "linear"


def test_hidden_texels_made_black_are_told_from_a_bleed(card, read):
    texels = np.array(card)
    texels[texels[..., 3] == 0] = 0
    report = read(Resampler(1.5).draw(texels))
    assert fields(report, "filter_alpha", "hidden_color", "pane_exact") == ("straight", "cleared", False)


def test_a_pane_that_cannot_match_is_not_called_exact(card, read):
    assert read(Resampler(1.7).draw(card))["pane_exact"]
    assert not read(Resampler(1.7, Image.LANCZOS).draw(card))["pane_exact"]
    assert not read(Resampler(1.7, blend_space="linear").draw(card))["pane_exact"]


def test_a_readable_card_is_preferred_to_a_thumbnail(card, read):
    screen = Image.new("RGB", (600, 420), "white")
    screen.paste(Resampler(0.4).draw(card), (5, 5))
    screen.paste(Resampler(1.5, filter_space="linear").draw(card), (150, 20))
    report = read(screen)
    assert report["filter_space"] == "linear"
    assert "2 cards" in report["notes"][-1]


def covered(picture):
    ImageDraw.Draw(picture).rectangle((250, 250, 400, 400), "gray")
    return picture


def over_checkers(card):
    checkers = Image.fromarray(np.uint8(np.indices((32, 32)).sum(0) % 2 * 50 + 150)).resize(card.size, Image.NEAREST)
    return Image.alpha_composite(checkers.convert("RGBA"), card)


def drawn_twice(card):
    return Image.alpha_composite(Image.alpha_composite(Image.new("RGBA", card.size, "gray"), card), card)


def filmic(code):
    return encode(1.2 * decode(code) / (decode(code) + 0.3))


UNREADABLE = {
    "clutter": ("no-card", lambda card, shot: clutter(Random(2), 1280, 720)),
    "one pixel": ("no-card", lambda card, shot: Image.new("RGB", (1, 1))),
    "bottom cut off": ("cropped", lambda card, shot: shot.crop((0, 0, 396, 300))),
    "one corner left": ("cropped", lambda card, shot: shot.crop((150, 150, 396, 396))),
    "window in front": ("covered", lambda card, shot: covered(shot)),
    "turned a little": ("tilted", lambda card, shot: shot.rotate(0.5, Image.BILINEAR)),
    "quarter turn": ("tilted", lambda card, shot: shot.rotate(90)),
    "tiny": ("too-small", lambda card, shot: Resampler(0.4).draw(card)),
    "the card itself": ("transparent", lambda card, shot: card),
    "tone mapped": ("altered", lambda card, shot: regraded(shot, filmic)),
    "slight gamma": ("altered", lambda card, shot: regraded(shot, lambda code: code**1.08)),
    "dimmed": ("altered", lambda card, shot: regraded(shot, lambda code: code * 0.5)),
    "desaturated": ("altered", lambda card, shot: ImageEnhance.Color(shot).enhance(0.7)),
    "checkerboard": ("uneven-background", lambda card, shot: over_checkers(card)),
    "drawn twice": ("unexplained", lambda card, shot: drawn_twice(card)),
}


@pytest.mark.parametrize("case", UNREADABLE)
def test_what_cannot_be_read_gets_a_message_and_no_guess(card, read, case):
    status, make = UNREADABLE[case]
    report = read(make(card, Resampler(1.5).draw(card)), status=2)
    assert report["status"] == status
    assert fields(report, *SPACES, "pane", "advice") == ("unknown", "unknown", "unknown", None, [])
    assert "probe card" in report["message"]


def test_a_missing_srgb_conversion_is_named(card, read):
    shot = Resampler(1.5).draw(card)
    assert "never encoded" in read(regraded(shot, decode), status=2)["message"]
    assert "not decoded" in read(regraded(shot, encode), status=2)["message"]


def test_no_card_is_found_in_real_pictures(fringe, sample_files):
    for path in sample_files("backgrounds/*", "cutouts/tree_[bx]*"):
        assert "no probe card" in fringe("probe", "read", path, status=2).stderr


def test_advice_names_the_engines_own_setting(card, fringe, tmp_path):
    save(Resampler(1.5).draw(card), tmp_path / "shot")
    assert "Alpha Is Transparency" in fringe("probe", "read", "shot.png", "--engine", "unity-gamma").stdout
    assert "Alpha Is Transparency" not in fringe("probe", "read", "shot.png").stdout
    assert "godot-2d" in fringe("probe", "read", "shot.png", "--engine", "godot2d", status=2).stderr


def test_wrong_usage_is_explained(fringe, tmp_path):
    assert "-o" in fringe("probe", "card", status=2).stderr
    assert ".png" in fringe("probe", "card", "-o", "card.jpg", status=2).stderr
    assert "missing.png" in fringe("probe", "read", "missing.png", status=2).stderr
    assert not list(tmp_path.glob("card*"))


def test_check_names_the_engines_own_setting_too(fringe):
    texture = Path(__file__).resolve().parents[2] / "assets" / "icon.png"
    assert "Fix Alpha Border" in fringe("check", texture, "--engine", "godot-2d", status=1).stdout
    report = json.loads(fringe("check", texture, "--engine", "unity-gamma", "--json", status=1).stdout)
    settings = {finding["code"]: finding.get("engine_setting") for finding in report["files"][0]["findings"]}
    assert "Alpha Is Transparency" in settings["hidden-color"]
