"""The Windows program gives the pixels and the findings that the Linux one gives."""

import json

import numpy as np
import pytest
from conftest import ROOT
from PIL import Image
from wine_fixtures import linux

LESSONS = [lesson["name"] for lesson in json.loads(linux("list", "--json").stdout)["lessons"]]


def difference(a, b):
    return np.abs(np.asarray(Image.open(a).convert("RGBA"), int) - np.asarray(Image.open(b).convert("RGBA")))


def look_alike(a, b):
    """The two C libraries round some sines and powers apart, which can move an edge across a pixel's centre."""
    apart = difference(a, b).max(axis=2)
    return apart.mean() < 0.01 and (apart > 1).mean() < 0.0001


@pytest.mark.parametrize("name", LESSONS)
def test_each_lesson_is_drawn_alike(fringe, tmp_path, name):
    words = ["render", f"lesson:{name}", "--size", "320x240", "-o"]
    fringe(*words, "windows.png")
    assert linux(*words, "linux.png", cwd=tmp_path).returncode == 0
    assert look_alike(tmp_path / "windows.png", tmp_path / "linux.png")


# Compression is given equal texels, since one that differs by 1 can change its whole block.
@pytest.mark.parametrize("flags", ["", "--defringe auto", "--unmatte off --format dds --storage bc3"])
def test_real_cutouts_are_repaired_alike(fringe, tmp_path, sample_data, flags):
    words = ["fix", sample_data / "cutouts", *flags.split(), "-o"]
    fringe(*words, "windows")
    assert linux(*words, "linux", cwd=tmp_path).returncode == 0
    names = sorted(path.name for path in (tmp_path / "linux").iterdir())
    assert names and names == sorted(path.name for path in (tmp_path / "windows").iterdir())
    assert [name for name in names if not look_alike(tmp_path / "windows" / name, tmp_path / "linux" / name)] == []


@pytest.mark.parametrize("compression", ["tiff_lzw", "tiff_adobe_deflate", "packbits", "jpeg", "lzma", "zstd"])
def test_a_tiff_is_read_whatever_its_compression(fringe, tmp_path, compression):
    palm = Image.open(ROOT / "assets" / "palm.png").convert("RGB").resize((64, 64))
    palm.save(tmp_path / "palm.tif", compression=compression)
    fringe("fix", "palm.tif", "-o", "palm.png")
    assert difference(tmp_path / "palm.png", tmp_path / "palm.tif").max() == 0


def test_the_doctor_names_the_system_and_finds_the_driver_sound(fringe):
    report = json.loads(fringe("doctor", "--json").stdout)
    assert report["system"].startswith("Windows 10") and "Wine" in report["system"]
    assert "tiff" in report["built_with"] and "0" not in report["built_with"].values()
    assert {check["result"] for check in report["checks"]} == {"holds"} and report["workarounds"] == []
