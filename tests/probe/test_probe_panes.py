"""`fringe probe read` on Fringe's own panes: it names the pipeline, and its pane draws the same picture."""

import json
from random import Random

import numpy as np
import pytest
from PIL import Image
from screenshots import BACKGROUNDS, save

LINEAR_STRAIGHT = "srgb-texture=on,srgb-framebuffer=on"
FIELDS = ("blend_space", "filter_space", "filter_alpha", "multiplication")
SOUND = {
    "naive": ("encoded", "encoded", "straight", "once"),
    "repaired": ("encoded", "encoded", "straight", "once"),
    "premultiplied": ("encoded", "encoded", "premultiplied", "once"),
    "linear": ("linear", "linear", "premultiplied", "once"),
    "threejs": ("encoded", "linear", "straight", "once"),
    "bevy": ("linear", "linear", "straight", "once"),
}
FAULTY = {
    "premultiply=encoded": {"multiplication": "twice", "filter_alpha": "premultiplied", "blend_space": "encoded"},
    "linear,blend=straight": {"multiplication": "twice", "blend_space": "linear"},
    "shader=premultiply": {"multiplication": "twice", "filter_alpha": "straight"},
    "blend=premultiplied": {"multiplication": "missing", "blending": "on"},
    "blend=off": {"multiplication": "missing", "blend_space": "unknown"},
    f"premultiplied,{LINEAR_STRAIGHT}": {"order": "wrong", "blend_space": "linear"},
    "alpha-test": {"alpha_test": "on", "cutoff": 0.5, "blending": "off", "blend_space": "unknown"},
    "unreal,cutout=test,blend=off": {"cutoff": 0.3333, "filter_space": "linear", "filter_alpha": "straight"},
    "premultiplied,cutout=test,cutoff=0.1": {"cutoff": 0.1, "blending": "on", "blend_space": "encoded"},
    "alpha-test,cutoff=0.95": {"cutoff": 0.95},
    "linear,filter=nearest": {"filter": "nearest", "filter_space": "unknown", "blend_space": "linear"},
    "godot-2d": {"hidden_color": "bled", "filter_alpha": "straight", "faint_color": "recolored"},
}


@pytest.fixture
def render(fringe, tmp_path):
    fringe("probe", "card", "-o", "card.png")

    def run(panes, zoom, offset, background):
        side = int(256 * zoom) + 8
        scene = ["--scene", "flat", "--size", f"{side}x{side}", "--background", "#%02x%02x%02x" % background]
        flags = ["--zoom", zoom, "--offset={},{}".format(*offset), *(f"--pane={pane}" for pane in panes)]
        fringe("render", "card.png", *scene, *flags, "--bare", "-o", "panes.png")
        return np.hsplit(np.asarray(Image.open(tmp_path / "panes.png").convert("RGB")), len(panes))

    return run


@pytest.fixture
def read(fringe, tmp_path):
    def run(pixels, quality=None, status=0):
        path = save(Image.fromarray(pixels), tmp_path / "shot", quality)
        return json.loads(fringe("probe", "read", path, "--json", status=status).stdout)

    return run


def assert_reproduced(pictures, reports, again):
    for picture, report, redrawn in zip(pictures, reports, again):
        assert np.percentile(abs(picture.astype(int) - redrawn).max(2), 99) <= 2, report["pane"]


@pytest.mark.parametrize("seed", range(4))
def test_sound_panes_are_named_and_reproduced_at_any_scale(render, read, seed):
    random = Random(seed)
    zoom = [0.5, 0.7, 1.0, 2.0][seed]
    view = (zoom, (random.uniform(0.3, 0.7), random.random()), BACKGROUNDS[seed * 7 % len(BACKGROUNDS)])
    # Without mips, half size can land on single texels, which says nothing about the filter.
    panes = [pane for pane in SOUND if zoom > 0.5 or pane != "bevy"]
    pictures = render(panes, *view)
    reports = [read(picture, random.choice([None, 85])) for picture in pictures]
    assert [tuple(report[field] for field in FIELDS) for report in reports] == [SOUND[pane] for pane in panes]
    assert_reproduced(pictures, reports, render([report["pane"] for report in reports], *view))


@pytest.mark.parametrize("half, background, quality", [(0, (128, 128, 128), None), (1, (0, 0, 255), 85)])
def test_each_fault_is_named_and_reproduced(render, read, half, background, quality):
    panes = list(FAULTY)[half::2]
    view = (1.3, (0.3, 0.6), background)
    pictures = render(panes, *view)
    reports = [read(picture, quality) for picture in pictures]
    for pane, report in zip(panes, reports):
        assert {field: report[field] for field in FAULTY[pane]} == FAULTY[pane], pane
    assert_reproduced(pictures, reports, render([report["pane"] for report in reports], *view))


@pytest.mark.parametrize("seed", range(4))
def test_a_bleed_that_recolours_faint_texels_is_told_from_one_that_does_not(render, read, seed):
    random = Random(seed)
    panes = ["godot-2d", "godot-3d", "bleed", "unity-sprite"]
    view = (random.uniform(1.5, 2.5), (random.random(), random.random()), BACKGROUNDS[seed * 5 % len(BACKGROUNDS)])
    reports = [read(picture, [None, 85][seed % 2]) for picture in render(panes, *view)]
    assert [report["faint_color"] for report in reports] == ["recolored", "recolored", "kept", "kept"]
    advised = ["bleed-threshold" in [advice["code"] for advice in report["advice"]] for report in reports]
    assert advised == [True, True, False, False]


def test_a_reduced_card_cannot_show_faint_texels_and_says_so(render, read):
    report = read(render(["godot-2d"], 0.7, (0.3, 0.3), (128, 128, 128))[0])
    assert (report["hidden_color"], report["faint_color"]) == ("bled", "unknown")
    assert "faint texels" in report["notes"][-1]


def test_a_right_pipeline_gets_no_advice_and_a_wrong_one_its_causes(render, read):
    pictures = render(["linear", "naive", "premultiply=encoded"], 1.5, (0, 0), (128, 128, 128))
    codes = [[advice["code"] for advice in read(picture)["advice"]] for picture in pictures]
    assert codes == [[], ["hidden-color", "gamma"], ["mismatch", "gamma"]]


def test_black_cannot_show_the_order_of_multiplying_and_says_so(render, read):
    report = read(render(["linear"], 1.5, (0, 0), (0, 0, 0))[0])
    assert (report["blend_space"], report["order"]) == ("linear", "unknown")
    assert "mid-gray" in report["notes"][0]


def test_what_no_model_describes_is_not_guessed(render, read):
    panes = ["cutout=hashed,blend=off", "layer=on,src-alpha=src-alpha", "mips=weighted"]
    hashed, layered, mixed = render(panes, 0.7, (0.3, 0.3), (128, 128, 128))
    assert read(hashed, status=2)["status"] == read(layered, status=2)["status"] == "unexplained"
    assert read(mixed)["filter_alpha"] == "unknown"
