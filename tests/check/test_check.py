"""`fringe check` as a user runs it, and automatic unmatting on whole pictures."""

import json
import os
import runpy
import shlex
import shutil

import numpy as np
import pytest
from conftest import FRINGE, ROOT, UNDER_WINE, posix
from PIL import Image, PngImagePlugin

ASSETS = ROOT / "assets"


def read(path):
    return np.asarray(Image.open(path).convert("RGBA")).astype(int)


def square():
    """A green square on hidden white."""
    texels = np.full((16, 16, 4), (255, 255, 255, 0), np.uint8)
    texels[4:12, 4:12] = (20, 120, 30, 255)
    return Image.fromarray(texels)


def findings(fringe, *arguments, status):
    (file,) = json.loads(fringe("check", "--json", *arguments, status=status).stdout)["files"]
    return {finding["code"]: finding for finding in file["findings"]}


def follow(fringe, finding):
    """Runs the finding's command and returns the file that it wrote."""
    program, *words = shlex.split(finding["fix"])
    assert program == "fringe"
    fringe(*words)
    return words[words.index("-o") + 1]


@pytest.mark.parametrize("name", ["plain.png", "it's (a) {leaf} %s é.png", "-dash.png", posix("it's $(a) {leaf} %s é.tga")])
def test_the_command_of_a_warning_cures_it(fringe, tmp_path, name):
    square().save(tmp_path / name)
    finding = findings(fringe, "--", name, status=1)["hidden-color"]
    assert finding["severity"] == "warning" and "white" in finding["message"]
    assert findings(fringe, follow(fringe, finding), status=0) == {}


def test_a_mask_is_checked_with_its_picture_and_kept_in_the_command(fringe, tmp_path):
    square().convert("RGB").save(tmp_path / "color.png")
    square().getchannel("A").save(tmp_path / "the mask.png")
    assert list(findings(fringe, "color.png", status=0)) == ["no-alpha"]
    fixed = follow(fringe, findings(fringe, "color.png", "--alpha", "the mask.png", status=1)["hidden-color"])
    assert read(tmp_path / fixed)[0, 0].tolist() == [20, 120, 30, 0]


def test_a_command_repeats_the_input_flags(fringe, tmp_path):
    square().save(tmp_path / "-a.TGA")
    square().getchannel("A").point(lambda alpha: 255 - alpha).save(tmp_path / "my mask.png")
    mask = '"my mask.png"' if UNDER_WINE else "'my mask.png'"
    flags = f"--alpha {mask} --alpha-invert --input-space srgb"
    finding = findings(fringe, *shlex.split(flags), "--", "-a.TGA", status=1)["hidden-color"]
    assert finding["fix"] == f"fringe fix ./-a.TGA -o ./-a-fixed.tga {flags}"


def test_colour_tags_are_noted_only_if_they_change_the_picture(fringe, tmp_path):
    for name, gamma in {"linear.png": 100000, "usual.png": 45455}.items():
        tags = PngImagePlugin.PngInfo()
        tags.add(b"gAMA", gamma.to_bytes(4, "big"))
        Image.new("RGBA", (4, 4), (100, 120, 140, 200)).save(tmp_path / name, pnginfo=tags)
    assert findings(fringe, "usual.png", status=0) == {}
    finding = findings(fringe, "linear.png", status=0)["color-space"]
    assert findings(fringe, follow(fringe, finding), status=0) == {}


def test_a_folder_is_checked_to_the_end_past_a_bad_file(fringe, tmp_path):
    (tmp_path / "art" / "more").mkdir(parents=True)
    (tmp_path / "art" / "bad.png").write_text("not a picture")
    Image.new("RGBA", (4, 4), (9, 9, 9, 128)).save(tmp_path / "art" / "good.png")
    square().save(tmp_path / "art" / "more" / "square.png")

    done = fringe("check", "art", status=2)
    assert "art/bad.png" in done.stderr
    assert "art/good.png: ok" in done.stdout and "[hidden-color]" in done.stdout
    assert "3 files: 1 with warnings, 0 with notes only, 1 ok, 1 unreadable" in done.stdout
    assert "\x1b" not in done.stdout

    files = json.loads(fringe("check", "art", "--json", status=2).stdout)["files"]
    assert [(file["path"], len(file["findings"]), "error" in file) for file in files] == [
        ("art/bad.png", 0, True),
        ("art/good.png", 0, False),
        ("art/more/square.png", 1, False),
    ]


def test_nothing_to_check_is_an_error(fringe, tmp_path):
    (tmp_path / "empty").mkdir()
    assert "no images found" in fringe("check", "empty", status=2).stderr
    assert "absent.png" in fringe("check", "absent.png", status=2).stderr


@pytest.mark.parametrize("name, code", [("palm", "matte"), ("fern", "matte"), ("flower", "premultiplied")])
def test_a_sample_with_a_matte_comes_back_to_its_master(fringe, tmp_path, name, code):
    shutil.copy(ASSETS / f"{name}.png", tmp_path)
    fixed = read(tmp_path / follow(fringe, findings(fringe, f"{name}.png", status=1)[code]))
    master = read(ASSETS / "clean" / f"{name}.png")
    soft = master[..., 3] % 255 != 0
    assert np.average(np.abs(fixed - master)[soft].max(axis=1), weights=master[soft][:, 3]) < 2


@pytest.mark.parametrize("space", ["encoded", "linear"])
def test_a_file_that_fix_premultiplied_has_no_warning(fringe, space):
    fringe("fix", ASSETS / "fern.png", "-o", "clean.png", "--premultiply", space)
    assert list(findings(fringe, "clean.png", status=0)) == ["wrap-edge"]
    fringe("fix", ASSETS / "fern.png", "-o", "matted.png", "--premultiply", space, "--unmatte", "off")
    cured = follow(fringe, findings(fringe, "matted.png", status=0)["matte"])
    assert list(findings(fringe, cured, status=0)) == ["wrap-edge"]


def matted_files(fringe, folder):
    """Fixes the folder, proves that nothing is left to do, and names the files that had a matte."""
    files = json.loads(fringe("fix", folder, "-o", "fixed", "--json").stdout)["files"]
    fringe("check", "fixed")
    assert " 0 written" in fringe("fix", "fixed", "--in-place").stdout
    return {os.path.basename(file["path"]) for file in files if file.get("matte", {}).get("found")}


def test_only_the_samples_drawn_with_a_matte_lose_one(fringe):
    assert matted_files(fringe, ASSETS) == {"palm.png", "fern.png", "flower.png"}


def test_real_mattes_are_found_and_real_art_survives(fringe, sample_data):
    found = matted_files(fringe, sample_data / "cutouts")
    assert found >= {"leaves_aspen_white.png", "leaves_ash_sky.png", "tree_bare.png", "wheat_black_matte.png"}
    assert not [name for name in found if name.startswith(("smoke", "decal", "fire", "stained", "alpha", "grass"))]


def test_planted_mattes_in_real_cutouts_are_removed_closely(sample_data):
    score = runpy.run_path(str(ROOT / "bench" / "unmatte.py"))["mean_scores"]
    errors = score(FRINGE, [sample_data / "cutouts" / name for name in ("leaves_branch.png", "tree_xna.tga")])
    limits = {"clean": 0.25, "white": 0.75, "black": 0.75, "sky-wiped": 1.5, "sky-photo": 1.3, "gradient-noise": 3.5}
    assert {case: errors[case][1] for case, limit in limits.items() if errors[case][1] > limit} == {}


@pytest.mark.skipif(not hasattr(os, "sched_setaffinity"), reason="needs control of the cores")
def test_one_core_gives_the_same_texels_as_all(fringe, tmp_path):
    core = min(os.sched_getaffinity(0))
    fringe("fix", ASSETS / "palm.png", "-o", "one.png", preexec_fn=lambda: os.sched_setaffinity(0, {core}))
    fringe("fix", ASSETS / "palm.png", "-o", "all.png")
    assert np.array_equal(read(tmp_path / "one.png"), read(tmp_path / "all.png"))
