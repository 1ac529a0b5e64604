"""Windows' names for files, and its shell."""

import json
import os
import pty
import subprocess

import pytest
from conftest import FRINGE
from PIL import Image
from wine_fixtures import EXE, mount, save_leaf, wine  # noqa: F401

FLAT = ("--scene", "flat", "--size", "32x32", "--background", "black", "--bare")


def cmd(tmp_path, *lines, status=0):
    (tmp_path / "run.bat").write_text("\r\n".join(["@echo off", f"set PATH=Z:{EXE.parent};%PATH%".replace("/", "\\"), *lines, ""]))
    return wine("cmd", "/c", "run.bat", cwd=tmp_path, status=status)


def stored_textures(screenshot):
    return [texture["path"] for texture in json.loads(Image.open(screenshot).text["fringe-scene"])["textures"]]


def test_in_cmd_wildcards_pipes_and_exit_codes_work(tmp_path):
    for name in ("my art/a.png", "my art/B.PNG", "my art/c.png.bak"):
        save_leaf(tmp_path / name)
    output = cmd(
        tmp_path,
        r'fringe check "my art\*.png" --json > report.json',
        "echo warned %errorlevel%",
        "fringe check *.tga 2> errors.txt",
        "echo failed %errorlevel%",
        'fringe --version | find "fringe"',
    )
    assert output.split()[:5] == ["warned", "1", "failed", "2", "fringe"]
    report = (tmp_path / "report.json").read_bytes()
    assert b"\r" not in report
    assert sorted(entry["path"] for entry in json.loads(report)["files"]) == ["my art/B.PNG", "my art/a.png"]
    assert (tmp_path / "errors.txt").read_text() == "fringe: *.tga: no file matches\n"


def test_a_backslash_before_a_closing_quote_is_understood_or_explained(tmp_path):
    save_leaf(tmp_path / "my art" / "a.png")
    cmd(tmp_path, r'fringe check "my art\"', status=1)
    for words in (r'"my art\" -o "my out\"', r'"my art" -o "my out\" --dry-run'):
        assert "does not close a quote" in cmd(tmp_path, f"fringe fix {words} 2>&1", status=2)
    assert sorted(os.listdir(tmp_path)) == ["my art", "run.bat"]


def test_slash_question_mark_gives_help(fringe):
    assert fringe("fix", "/?").stdout == fringe("fix", "--help").stdout


def test_a_cure_can_be_pasted_into_cmd(fringe, tmp_path):
    save_leaf(tmp_path / "it's a&b (1).png")
    (entry,) = json.loads(fringe("check", "it's a&b (1).png", "--json", status=1).stdout)["files"]
    cmd(tmp_path, entry["findings"][0]["fix"])
    fringe("check", "it's a&b (1)-fixed.png")


def test_a_console_shows_names_in_any_script(tmp_path):
    save_leaf(tmp_path / "дуб.png")
    ours, theirs = pty.openpty()
    streams = {"stdin": theirs, "stdout": theirs, "stderr": theirs, "start_new_session": True}
    environment = os.environ | {"DISPLAY": os.environ["WINE_SCREEN"]}
    with subprocess.Popen([FRINGE, "check", "дуб.png", "ель.png"], cwd=tmp_path, env=environment, **streams) as process:
        os.close(theirs)
        shown = b""
        with pytest.raises(OSError):  # how a terminal ends
            while True:
                shown += os.read(ours, 4096)
    assert process.returncode == 2 and "дуб.png" in shown.decode() and "ель.png" in shown.decode()


def test_names_in_any_script_and_of_any_length_are_only_names(fringe, tmp_path):
    deep = "/".join(["森" * 60] * 6)
    names = ["葉.png", "🌿.png", "é.png", f"{deep}/leaf.png"]
    for name in names:
        save_leaf(tmp_path / "木" / name)
    fringe("fix", "木", "-o", "出力")
    report = json.loads(fringe("check", "出力", "--json").stdout)
    assert sorted(entry["path"] for entry in report["files"]) == sorted(f"出力/{name}" for name in names)
    fringe("render", f"木/{deep}/leaf.png", *FLAT, "-o", "絵.png")
    fringe("render", "絵.png", "--bare", "-o", "again.png")


@pytest.mark.parametrize("output", ["ÄPFEL.PNG", "./äpfel.png", r"new\..\Äpfel.png"])
def test_another_spelling_of_the_input_is_not_an_output(fringe, tmp_path, output):
    original = save_leaf(tmp_path / "Äpfel.png").read_bytes()
    assert "--in-place" in fringe("fix", "Äpfel.png", "-o", output, status=2).stderr
    assert (tmp_path / "Äpfel.png").read_bytes() == original


def test_inputs_that_differ_only_in_case_do_not_land_on_one_output(fringe, tmp_path):
    save_leaf(tmp_path / "a" / "Дуб.png")
    save_leaf(tmp_path / "b" / "дуб.png")
    assert "is already the output of a/Дуб.png" in fringe("fix", "a", "b", "-o", "out", status=2).stderr


@pytest.mark.parametrize("volume, root", [("q:", "Q:"), ("unc/nas/art", "//nas/art")])
def test_a_scene_finds_its_texture_on_another_volume(fringe, tmp_path, mount, volume, root):
    save_leaf(mount(volume) / "trees" / "leaf.png")
    texture = f"{root}/trees/leaf.png"
    fringe("render", texture.replace("/", "\\"), *FLAT, "-o", "here.png")
    assert stored_textures(tmp_path / "here.png") == [texture]
    fringe("render", "here.png", "--bare", "-o", f"{root}/there.png")
    assert stored_textures(tmp_path / "volume0" / "there.png") == ["trees/leaf.png"]
    fringe("render", f"{root}/there.png", "--bare", "-o", "back.png")
    assert Image.open(tmp_path / "back.png").tobytes() == Image.open(tmp_path / "here.png").tobytes()
    fringe("fix", f"{root}/trees", "-o", f"{root}/new/mended")
    fringe("check", f"{root}/new/*/*.png")


@pytest.mark.parametrize("stored", ["//files.example/art/leaf.png", "//?/UNC/files.example/art/leaf.png"])
def test_a_scene_makes_fringe_visit_no_server_beyond_the_local_network(fringe, tmp_path, mount, stored):
    save_leaf(mount("unc/files.example/art") / "leaf.png")
    fringe("check", stored, status=1)
    (tmp_path / "scene.json").write_text(json.dumps({"fringe-scene": 1, "textures": [stored]}))
    assert "leaf.png: cannot read" in fringe("render", "scene.json", *FLAT, "-o", "out.png", status=2).stderr
