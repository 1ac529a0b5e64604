"""A halo that unmatting leaves is named by every command, and `--defringe auto` removes it."""

import json
import shlex

import numpy as np
import pytest
from pictures import load, save
from scipy import ndimage

ORANGE = np.array([220, 110, 40])
FLAT = ("--scene", "flat", "--zoom", "1.5", "--background", "black", "--size", "256x256")


def coverage(size=128):
    y, x = np.mgrid[:size, :size] - size / 2
    return np.clip(0.5 + (size * (0.3 + 0.06 * np.cos(5 * np.arctan2(y, x))) - np.hypot(x, y)) / 1.5, 0, 1)


def rgba(color, alpha):
    return np.dstack([np.broadcast_to(color, (*alpha.shape, 3)), alpha * 255]).round().astype(np.uint8)


def magic_wand():
    cover = coverage()
    return rgba(255 + (ORANGE - 255) * cover[..., None], cover > 0.02)


def findings(fringe, name, status):
    report = json.loads(fringe("check", name, "--json", status=status).stdout)["files"][0]
    return {finding["code"]: finding for finding in report["findings"]}


def explain(fringe, name, pane):
    return json.loads(fringe("explain", name, "--pane", pane, "--json", *FLAT).stdout)


def edge_error(texels, truth, edge):
    return (np.abs(texels[..., :3].astype(int) - truth[..., :3]).max(2) * (texels[..., 3] / 255))[edge].mean()


def test_a_rim_is_named_until_it_is_gone(fringe, tmp_path):
    save(tmp_path / "wand.png", magic_wand())
    rim = findings(fringe, "wand.png", 1)["rim"]
    assert rim["severity"] == "note" and "a pale rim of white, 1 texel wide" in rim["message"]

    assert "still has a pale rim" in fringe("fix", "wand.png", "-o", "plain.png").stdout
    opaque = magic_wand()[..., 3] == 255
    assert np.array_equal(load(tmp_path / "plain.png")[opaque], magic_wand()[opaque])
    assert list(findings(fringe, "plain.png", 0)) == ["rim"]

    cure = shlex.split(rim["fix"])[1:]
    report = json.loads(fringe(*cure, "--json").stdout)["files"][0]
    assert report["rim_removed"] == {"color": "#ffffff", "width": 1, "pale": True} and "rim_left" not in report
    assert np.abs(load(tmp_path / report["output"])[opaque][:, :3] - ORANGE).max() <= 6
    assert findings(fringe, report["output"], 0) == {}


def test_a_rim_is_a_cause_against_an_estimate_and_best_has_none(fringe, tmp_path):
    save(tmp_path / "wand.png", magic_wand())
    unmatted = explain(fringe, "wand.png", "linear,unmatte=auto")
    assert unmatted["estimate"] and [cause["code"] for cause in unmatted["causes"]] == ["rim"]
    assert explain(fringe, "wand.png", "best")["causes"] == []
    for pane, bluest in (("linear,unmatte=auto", range(150, 256)), ("best", range(48))):
        fringe("render", "wand.png", "--pane", pane, "--bare", *FLAT, "-o", "shot.png")
        assert load(tmp_path / "shot.png")[..., 2].max() in bluest


def test_haze_is_reported_and_its_cure_clears_it(fringe, tmp_path):
    cover = coverage(192)
    haze = ndimage.binary_dilation(cover > 0, iterations=14) * np.random.default_rng(3).integers(1, 7, cover.shape)
    save(tmp_path / "hazy.png", rgba(ORANGE, np.maximum(cover, haze / 255)))
    cure = shlex.split(findings(fringe, "hazy.png", 0)["stray-alpha"]["fix"])[1:]
    assert cure[-2:] == ["--alpha-levels", "6,255"]
    fringe(*cure)
    assert not load(tmp_path / cure[3])[cover == 0][:, 3].any()

    save(tmp_path / "glow.png", rgba(ORANGE, np.maximum(cover, ndimage.gaussian_filter(cover, 9))))
    assert "stray-alpha" not in findings(fringe, "glow.png", 0)


def test_the_alpha_tools_do_the_same_in_a_file_and_in_a_pane(fringe, tmp_path):
    save(tmp_path / "leaf.png", rgba(ORANGE, coverage()))
    fringe("fix", "leaf.png", "-o", "thin.png", "--choke", "1.5", "--alpha-levels", "10,240")
    area = [load(tmp_path / name)[..., 3].sum() / 255 for name in ("leaf.png", "thin.png")]
    outline = np.hypot(*np.gradient(coverage())).sum()
    assert (area[0] - area[1]) / outline == pytest.approx(1.5, abs=0.2)
    pane = "linear,choke=1.5,alpha-levels=10,240,mips=off"
    fringe("render", "leaf.png", "--pane", pane, "--bare", *FLAT, "-o", "a.png")
    fringe("render", "thin.png", "--pane", "linear,mips=off", "--bare", *FLAT, "-o", "b.png")
    assert np.array_equal(load(tmp_path / "a.png"), load(tmp_path / "b.png"))
    assert explain(fringe, "leaf.png", pane)["error"]["max"] <= 1


@pytest.mark.parametrize("flag, value", [("--alpha-levels", "9,9"), ("--alpha-levels", "20"), ("--choke", "-1")])
def test_a_bad_value_is_refused(fringe, tmp_path, flag, value):
    save(tmp_path / "leaf.png", rgba(ORANGE, coverage()))
    assert flag in fringe("fix", "leaf.png", "-o", "out.png", f"{flag}={value}", status=2).stderr


@pytest.mark.parametrize(
    "name, flags, most",
    [("green_screen", (), 3), ("resized", (), 2), ("magic_wand", ("--defringe", "auto"), 2),
     ("premultiplied_atlas", (), 0.5)],
)
def test_the_hard_cases_come_right(fringe, tmp_path, sample_data, name, flags, most):
    fringe("fix", sample_data / "cases" / f"{name}.png", "-o", "out.png", *flags)
    out, truth = load(tmp_path / "out.png"), load(sample_data / "cases" / f"{name}.truth.png")
    alpha = out[..., 3]
    edge = (alpha > 0) & (ndimage.binary_dilation(alpha == 0) if flags else alpha < 255)
    assert edge_error(out, truth, edge) < most


def test_the_oak_loses_its_halo_by_default(fringe, tmp_path, sample_data):
    oak = sample_data / "cutouts" / "leaves_oak_white.png"
    fringe("fix", oak, "-o", "out.png")
    before, after = load(oak), load(tmp_path / "out.png")
    soft, opaque = (before[..., 3] > 16) & (before[..., 3] < 160), before[..., 3] == 255
    assert before[soft][:, 2].mean() > before[opaque][:, 2].mean() + 60
    assert after[soft][:, 2].mean() == pytest.approx(before[opaque][:, 2].mean(), abs=12)
    assert np.array_equal(after[opaque], before[opaque])
