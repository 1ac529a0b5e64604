"""`fringe render`, `explain` and `list` as a user runs them."""

import json
import os
import shutil

import numpy as np
import pytest
from conftest import ROOT, posix
from PIL import Image

FLAT = ("--scene", "flat", "--background", "#000000", "--size", "24x16")
FIXTURES = ROOT / "tests" / "fixtures"


@pytest.fixture
def leaf(tmp_path):
    texels = np.zeros((8, 8, 4), np.uint8) + np.uint8([255, 255, 255, 0])
    texels[2:6, 1:5] = (255, 0, 255, 255)
    Image.fromarray(texels).save(tmp_path / "leaf.png")
    return "leaf.png"


@pytest.fixture
def pixels(tmp_path):
    return lambda name: np.array(Image.open(tmp_path / name).convert("RGBA")).astype(int)


def test_bare_panes_run_left_to_right_with_the_texture_centred(fringe, leaf, pixels):
    fringe("render", leaf, *FLAT, "--zoom", 1, "--offset", "0.5,0", "--pane", "naive", "--pane", "linear", "--bare", "-o", "o.png")
    row = pixels("o.png")
    assert row.shape == (16, 48, 4) and (row[..., 3] == 255).all()
    assert np.abs(row[7, 9, :3] - (128, 64, 128)).max() <= 1
    assert np.abs(row[7, 24 + 9, :3] - (188, 0, 188)).max() <= 1
    assert tuple(row[7, 11, :3]) == (255, 0, 255) and tuple(row[5, 11, :3]) == (0, 0, 0)


def test_json_error_is_the_difference_from_the_reference_pane(fringe, leaf, pixels):
    panes = ("--pane", "naive", "--pane", "reference")
    report = json.loads(fringe("render", leaf, *FLAT, *panes, "--bare", "--json", "-o", "o.png").stdout)
    naive, reference = np.split(pixels("o.png")[..., :3], 2, axis=1)
    errors = np.abs(naive - reference).max(axis=2)[naive.any(axis=2) | reference.any(axis=2)]
    assert report["renderer"] and [pane["spec"] for pane in report["panes"]] == ["naive", "reference"]
    assert report["panes"][0]["error"]["mean"] == pytest.approx(errors.mean(), abs=1e-3)
    assert report["panes"][0]["error"]["max"] == errors.max() > 30
    assert report["panes"][1]["error"]["max"] == 0


def test_a_reference_from_an_unmatted_file_is_marked_as_an_estimate(fringe):
    def estimate(texture):
        return json.loads(fringe("render", texture, *FLAT, "--json", "-o", "o.png").stdout)["panes"][0]["estimate"]

    assert estimate(ROOT / "assets" / "fern.png")
    assert not estimate("sample:fern") and not estimate(ROOT / "assets" / "grass.png")


def test_a_wipe_joins_two_panes_and_a_flip_alternates_them(fringe, leaf, pixels, tmp_path):
    scene = (leaf, *FLAT, "--pane", "naive", "--pane", "bleed", "--pane", "linear", "--pair", "1,3", "--bare")
    fringe("render", *scene, "-o", "grid.png")
    first, _, third = np.split(pixels("grid.png"), 3, axis=1)
    fringe("render", *scene, "--compare", "wipe", "--wipe", 0.5, "-o", "wipe.png")
    assert np.array_equal(pixels("wipe.png"), np.hstack([first[:, :12], third[:, 12:]]))
    fringe("render", *scene, "--compare", "flip", "-o", "flip.png")
    flip = Image.open(tmp_path / "flip.png")
    for frame, expected in enumerate((first, third)):
        flip.seek(frame)
        assert np.array_equal(np.array(flip.convert("RGBA")), expected)


def test_a_transparent_render_at_one_to_one_gives_the_texture_back(fringe, pixels, tmp_path):
    texels = np.random.default_rng(1).integers(1, 256, (16, 24, 4), np.uint8)
    Image.fromarray(texels).save(tmp_path / "in.png")
    fringe("render", "in.png", *FLAT, "--zoom", 1, "--pane", "linear", "--transparent", "-o", "o.png")
    assert np.abs(pixels("o.png") - texels).max() <= 1


def test_a_background_picture_of_the_panes_size_is_shown_exactly(fringe, pixels, tmp_path):
    Image.fromarray(np.random.default_rng(2).integers(0, 256, (16, 24, 3), np.uint8)).save(tmp_path / "behind", "PNG")
    Image.new("RGBA", (2, 2)).save(tmp_path / "clear.png")
    fringe("render", "clear.png", "--size", "24x16", "--background", "behind", "--pane", "naive", "--bare", "-o", "o.png")
    assert np.array_equal(pixels("o.png"), pixels("behind"))
    fringe("render", "o.png", "-o", "again.png")
    assert np.array_equal(pixels("again.png"), pixels("behind"))


def test_a_cell_of_an_atlas_and_a_separate_opacity_file(fringe, pixels, tmp_path):
    Image.fromarray(np.uint8([[[255, 0, 0], [0, 255, 0]], [[0, 0, 255], [200, 200, 200]]])).save(tmp_path / "c.png")
    Image.fromarray(np.uint8([[0, 0], [128, 0]])).save(tmp_path / "a.png")
    fringe("render", "c.png", "--alpha", "a.png", "--cell", "2x2:3", *FLAT, "--pane", "naive", "--bare", "-o", "o.png")
    assert tuple(pixels("o.png")[8, 12]) == (0, 0, 128, 255)


@pytest.mark.parametrize("flag", ["--ground-texture", "--height-map", "--sky"])
def test_the_users_own_scenery_changes_the_backdrop(fringe, leaf, pixels, flag):
    scene = ("sample:icon", "--size", "64x64", "--count", 1, "--pane", "naive", "--bare")
    fringe("render", *scene, "-o", "plain.png")
    fringe("render", *scene, flag, leaf, "-o", "own.png")
    assert (np.abs(pixels("own.png") - pixels("plain.png")).max(axis=2) > 20).mean() > 0.05


@pytest.mark.parametrize("name", [b"plain.png", posix(b"a b %s ##'\"\\ \xc3\xa9.png"), posix(b"caf\xe9.png"), b"[a,b].png"])
def test_a_screenshot_reproduces_itself_after_its_folder_moves(fringe, leaf, tmp_path, name):
    os.makedirs(tmp_path / "work" / "art")
    texture = os.fsencode(tmp_path / "work" / "art") + b"/" + name
    shutil.copy(tmp_path / leaf, texture)
    look = ("--size", "90x70", "--yaw", 12.345678, "--count", 40, "--loupe", "worst", "--theme", "light", "--caption", "50% {é}")
    fringe("render", texture, *look, "-o", "work/shot.png")
    shot = Image.open(tmp_path / "work" / "shot.png")
    assert shot.info["srgb"] == 0 and str(tmp_path) not in shot.text["fringe-scene"]
    assert json.loads(shot.text["fringe-scene"])["textures"][0]["path"].startswith("art/")

    os.rename(tmp_path / "work", tmp_path / "moved")
    fringe("render", "moved/shot.png", "-o", "moved/again.png")
    assert (tmp_path / "moved" / "again.png").read_bytes() == (tmp_path / "moved" / "shot.png").read_bytes()


def test_a_repaired_screenshot_is_a_texture_again(fringe, tmp_path):
    fringe("render", "sample:fern", *FLAT, "--pane", "naive", "--transparent", "-o", "small.png")
    assert "--as-texture" in fringe("render", "small.png", "-o", "again.png").stderr
    fringe("fix", "small.png", "-o", "fixed.png")
    assert "fringe-scene" not in Image.open(tmp_path / "fixed.png").text


def test_a_screenshot_of_format_version_1_still_opens(fringe, pixels):
    fringe("render", FIXTURES / "screenshot-v1.png", "-o", "o.png")
    assert np.abs(pixels("o.png") - pixels(FIXTURES / "screenshot-v1.png")).max() <= 2


def test_a_decimal_comma_locale_changes_nothing(fringe, leaf, tmp_path):
    german = {"LC_ALL": "de_DE.UTF-8", "LOCPATH": str(tmp_path)}
    if os.system(f"localedef -i de_DE -f UTF-8 {tmp_path}/de_DE.UTF-8 2>/dev/null") != 0:
        pytest.skip("no locale sources")
    scene = (leaf, *FLAT, "--zoom", 1.5, "--pane", "alpha-test,cutoff=0.25", "--json")
    assert fringe("render", *scene, "-o", "a.png").stdout == fringe("render", *scene, "-o", "b.png", env=german).stdout
    assert (tmp_path / "a.png").read_bytes() == (tmp_path / "b.png").read_bytes()


@pytest.mark.parametrize(
    "arguments, words",
    [
        (["missing.png"], "missing.png"),
        (["--pane", "naive,filtre=nearest"], "did you mean 'filter'"),
        (["--pane", "msaa=3"], "msaa"),
        (["--pane", "lod-bias=900"], "not available"),
        (["--pane", "naive"] * 7, "the most is 6"),
        (["--zom", "2"], "did you mean '--zoom'"),
        (["--zoom", "0"], "--zoom"),
        (["--zoom", "nan"], "--zoom"),
        (["--size", "100000x10"], "1 to 8192"),
        (["--size", "8192x8192", *["--pane", "naive"] * 3], "a picture may have up to"),
        (["--count", "2000000"], "1 to 1000000"),
        (["--background", "#12345"], "#rrggbb"),
        (["--background", "chequer"], "did you mean 'checker'"),
        (["--background", "gone.jpg"], "gone.jpg"),
        (["--cell", "2x2:5"], "1 to 4"),
        (["--loupe", "900,3"], "outside a 640x720 pane"),
        (["lesson:gama"], "did you mean 'gamma'"),
    ],
)
def test_a_mistake_is_named_and_nothing_is_written(fringe, tmp_path, arguments, words):
    assert words in fringe("render", *arguments, "-o", "o.png", status=2).stderr
    assert not (tmp_path / "o.png").exists()


def test_render_never_writes_over_what_it_reads(fringe, leaf, tmp_path):
    before = (tmp_path / leaf).read_bytes()
    os.symlink(leaf, tmp_path / "link.png")
    for arguments in ([leaf, "-o", leaf], [leaf, "-o", "link.png"], ["--background", leaf, "-o", "./" + leaf]):
        assert "choose another name" in fringe("render", *arguments, status=2).stderr
    assert (tmp_path / leaf).read_bytes() == before


def test_explain_gives_a_pane_that_is_better(fringe, leaf):
    report = json.loads(fringe("explain", leaf, *FLAT, "--pane", "linear,premultiply=off,blend=straight", "--json").stdout)
    (cause,) = report["causes"]
    assert (cause["code"], cause["share"], cause["pane"]) == ("hidden-color", 1, "linear")
    assert "No cause" in fringe("explain", leaf, *FLAT, "--pane", cause["pane"]).stdout


def test_explain_gives_faults_first_and_foretells_each_cure(fringe, leaf):
    command = ("explain", leaf, *FLAT, "--pane", "threejs,premultiply=encoded")
    report = json.loads(fringe(*command, "--json").stdout)
    kinds = {cause["code"]: cause["kind"] for cause in report["causes"]}
    assert (report["lead"], kinds["mismatch"], kinds["gamma"]) == ("mismatch", "fault", "choice")
    for cure in (*report["causes"], report["cure_faults"], report["cure_all"]):
        (drawn,) = json.loads(fringe("render", leaf, *FLAT, "--pane", cure["pane"], "-o", "o.png", "--json").stdout)["panes"]
        assert (cure["error_after"], cure["total_error_after"]) == (drawn["error"], drawn["total_error"])
    text = fringe(*command).stdout
    assert text.index("Faults") < text.index("mismatch") < text.index("Choices") < text.index("gamma")
    assert json.loads(fringe("explain", leaf, *FLAT, "--pane", "best", "--json").stdout)["lead"] is None


def test_a_difference_map_is_of_the_chosen_pair(fringe, leaf, tmp_path):
    def drawn(*flags):
        fringe("render", leaf, *FLAT, "--pane", "naive", "--pane", "best", "--pane", "bleed", "--bare", "-o", "o.png", *flags)
        return np.array(Image.open(tmp_path / "o.png").convert("RGB")).astype(int)

    naive, _, bled = np.split(drawn(), 3, axis=1)
    differs = (naive != bled).any(axis=2)
    brighter = (naive - bled)[..., 1] > 8  # white has leaked into magenta
    forth, back = (drawn("--compare", "difference", "--pair", pair) for pair in ("1,3", "3,1"))
    assert np.array_equal((forth != (24, 24, 27)).any(axis=2), differs)
    assert brighter.any()
    assert (forth[brighter, 0] > forth[brighter, 2]).all() and (back[brighter, 0] < back[brighter, 2]).all()


def test_explain_names_an_engines_own_setting(fringe, leaf):
    assert "Alpha Is Transparency" in fringe("explain", leaf, *FLAT, "--pane", "unity-linear,bleed=off").stdout


def test_everything_that_list_offers_can_be_drawn(fringe, leaf):
    lists = json.loads(fringe("list", "--json").stdout)
    names = [preset["name"] for preset in lists["presets"] + lists["engines"]]
    assert set(names) <= set(fringe("list").stdout.split())
    for first in range(0, len(names), 6):
        panes = [word for name in names[first : first + 6] for word in ("--pane", name)]
        fringe("render", leaf, *FLAT, *panes, "-o", "o.png")
    for first in range(0, len(lists["samples"]), 8):
        samples = ["sample:" + sample["name"] for sample in lists["samples"][first : first + 8]]
        fringe("render", *samples, "--size", "16x16", "--count", 8, "--pane", "naive", "--bare", "-o", "o.png")
    for model in lists["models"]:
        fringe("render", "sample:" + model["name"], "--size", "16x16", "--pane", "naive", "--bare", "-o", "o.png")
