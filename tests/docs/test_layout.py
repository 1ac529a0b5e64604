"""The folders depend on one another as docs/architecture.md says. They share an include path, so nothing else would tell."""

import re

from conftest import ROOT

SOURCE = ROOT / "src"
FOLDERS = re.search(r"foreach\(folder ([a-z ]+)\)", (SOURCE / "CMakeLists.txt").read_text())[1].split()


def used_by(folder):
    """Every other folder whose headers it includes or whose target it links."""
    texts = [path.read_text() for path in (SOURCE / folder).rglob("*.*")]
    names = {name for text in texts for name in re.findall(r'(?:#include "|\bfringe_)([a-z]+)', text)}
    return names & set(FOLDERS) - {folder}


def test_a_folder_uses_only_those_before_it():
    assert sorted(FOLDERS) == sorted(path.name for path in SOURCE.iterdir() if path.is_dir())
    for index, folder in enumerate(FOLDERS):
        assert used_by(folder) <= set(FOLDERS[:index]), folder


def test_repair_needs_no_codec_and_no_gl():
    assert used_by("repair") == used_by("gl") == {"core"}
    assert used_by("texture") == {"core", "repair"}
    assert used_by("model") == {"core", "codecs"}


def test_only_the_systems_own_folders_ask_the_standard_library_about_files():
    """On Windows it gets links, shares and long paths wrong. The layout report is a debugging aid."""
    asking = re.compile(r"std::filesystem|<fstream>|\bfopen\(|\.(?:generic_)?(?:u8)?string\(\)|lexically_normal")
    files = {path.relative_to(SOURCE).as_posix() for path in SOURCE.rglob("*.*") if asking.search(path.read_text())}
    assert {name for name in files if not name.startswith("core/")} == {"ui/layout_report.cpp"}


def test_each_folder_of_tests_is_named_after_what_it_tests():
    subjects = {*FOLDERS, "docs", "packaging", *(path.name for path in (ROOT / "tools").iterdir())}
    tested = {path.parent.name for pattern in ("*/test_*.py", "*/*_test.cpp") for path in (ROOT / "tests").glob(pattern)}
    assert tested and tested <= subjects
