"""The zip and the installer."""

import re
import subprocess
import time
import zipfile
from xml.etree import ElementTree

import pytest
from conftest import ROOT
from wine_fixtures import SYSTEM, linux, wine

VERSION = linux("--version").stdout.split()[1]
NAME = f"fringe-{VERSION}-win64"
PACKAGES = ROOT / "build" / "packages"
IN_WINDOWS = {"advapi32", "gdi32", "imm32", "kernel32", "msvcrt", "ole32", "shell32", "user32"}
ENTRY = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\Fringe"


@pytest.fixture(scope="module")
def unzipped(tmp_path_factory):
    folder = tmp_path_factory.mktemp("zip") / "ダウンロード"
    zipfile.ZipFile(PACKAGES / f"{NAME}.zip").extractall(folder)
    return folder / NAME


def test_the_program_needs_only_what_windows_has_and_runs_from_anywhere(unzipped, tmp_path):
    headers = subprocess.check_output(["x86_64-w64-mingw32-objdump", "-p", unzipped / "fringe.exe"], text=True)
    needed = {name.lower() for name in re.findall(r"DLL Name: (\S+)\.dll", headers, re.I)}
    assert "kernel32" in needed and needed <= IN_WINDOWS
    assert "(Windows CUI)" in headers and "DYNAMIC_BASE" in headers and "NX_COMPAT" in headers
    wine(unzipped / "fringe.exe", "render", "--size", "64x48", "-o", "out.png", cwd=tmp_path)
    assert (tmp_path / "out.png").stat().st_size > 1000


def test_it_has_an_icon_a_version_and_a_manifest(unzipped):
    resources = subprocess.check_output(["x86_64-w64-mingw32-windres", unzipped / "fringe.exe"], text=True)
    assert re.search(r'"?GLFW_ICON"? .*ICON', resources) and f'"FileVersion", "{VERSION}"' in resources
    program = (unzipped / "fringe.exe").read_bytes()
    (manifest,) = re.findall(rb"<assembly .*?</assembly>", program, re.S)
    settings = {item.tag.split("}")[1]: item.text for item in ElementTree.fromstring(manifest).find("*/{*}windowsSettings")}
    assert settings == {
        "dpiAware": "true/pm",
        "dpiAwareness": "PerMonitorV2",
        "longPathAware": "true",
        "activeCodePage": "UTF-8",
        "consoleAllocationPolicy": "detached",
    }


def test_the_notices_cover_what_is_compiled_in(unzipped):
    notices = (unzipped / "NOTICES.txt").read_text()
    titles = " ".join(re.findall(r"^(.+): compiled in$", notices, re.M)).lower().replace("little cms", "lcms2")
    dependencies = re.findall(r"^fringe_dependency\((\w+)", (ROOT / "third_party/CMakeLists.txt").read_text(), re.M)
    for name in [*dependencies, "inter", "zlib", "zstandard", "lzma", "mingw", "gcc"]:
        assert name in titles
    assert "was not found" not in notices and (unzipped / "docs" / "windows.md").is_file()


def files_below(folder):
    return {path.relative_to(folder) for path in folder.rglob("*") if path.is_file()}


def test_installing_offers_fringe_and_uninstalling_takes_only_its_own(unzipped):
    (home,) = (path for path in (SYSTEM / "drive_c" / "users").iterdir() if path.name != "Public")
    folder = home / "AppData/Local/Programs/Fringe"
    wine("reg", "add", r"HKCU\Software\Classes\.png", "/ve", "/d", "Paint.Picture", "/f")
    for _ in range(2):
        wine(PACKAGES / f"{NAME}-setup.exe", "/S")
    assert files_below(folder) - files_below(unzipped) == {(folder / "uninstall.exe").relative_to(folder)}
    assert files_below(folder) > files_below(unzipped)
    assert wine(folder / "fringe.exe", "--version") == f"fringe {VERSION}\n"
    (shortcut,) = home.glob("**/Start Menu/Programs/Fringe.lnk")
    assert b"fringe.exe" in shortcut.read_bytes()
    assert VERSION in wine("reg", "query", ENTRY, "/v", "DisplayVersion")
    for extension in (".png", ".tga", ".dds", ".glb"):
        assert "Fringe.File" in wine("reg", "query", rf"HKCU\Software\Classes\{extension}\OpenWithProgids")
    command = wine("reg", "query", r"HKCU\Software\Classes\Fringe.File\shell\open\command", "/ve")
    assert r'Programs\Fringe\fringe.exe" "%1"' in command
    assert "Paint.Picture" in wine("reg", "query", r"HKCU\Software\Classes\.png", "/ve")

    (folder / "docs" / "mine.txt").write_text("mine")
    wine(folder / "uninstall.exe", "/S")
    # The uninstaller goes on as a copy of itself, and removes this key last.
    deadline = time.monotonic() + 120
    while "Fringe" in wine("reg", "query", ENTRY.rsplit("\\", 1)[0]):
        assert time.monotonic() < deadline
    assert [path.as_posix() for path in files_below(folder)] == ["docs/mine.txt"] and not shortcut.exists()
    assert "fringe" not in wine("reg", "query", r"HKCU\Software\Classes", "/s").lower()
    (folder / "docs" / "mine.txt").unlink()
