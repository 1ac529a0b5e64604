"""The tree that `cmake --install` lays out is whole, and its descriptions match the program."""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest
from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("FRINGE", ROOT / "build" / "fringe")).parent


def run(*words, **options):
    done = subprocess.run(words, capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done


def need(tool):
    if not shutil.which(tool):
        pytest.skip(f"{tool} is not installed")


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """Installed in one place and moved to another, as an unpacked archive is."""
    folder = tmp_path_factory.mktemp("install")
    run("cmake", "--install", BUILD, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved here")


@pytest.fixture(scope="module")
def flags(prefix):
    """Each command's flags, by its own --help."""
    listing = run(prefix / "bin/fringe", "--help").stdout.split("Commands")[1].split("\n\n")[0]
    commands = ["", *re.findall(r"^  ([a-z]+(?: [a-z]+)?)  ", listing, re.M)]
    helps = {command: run(prefix / "bin/fringe", *command.split(), "--help").stdout for command in commands}
    return {command: set(re.findall(r"^  (?:-\w,)?(--[\w-]+)", text, re.M)) for command, text in helps.items()}


def test_the_program_renders_from_anywhere_and_holds_no_path_into_the_checkout(prefix, tmp_path):
    run(prefix / "bin/fringe", "render", "--scene", "flat", "--size", "48x32", "--bare", "-o", "out.png", cwd=tmp_path)
    assert len(Image.open(tmp_path / "out.png").getcolors(1 << 16)) > 20
    program = (prefix / "bin/fringe").read_bytes()
    assert not any(bytes(ROOT / folder) in program for folder in ("assets", "shaders"))


def test_the_desktop_entry_is_valid_and_its_icon_is_there(prefix):
    entry = prefix / "share/applications/fringe.desktop"
    icon = re.search(r"^Icon=(.+)$", entry.read_text(), re.M)[1]
    assert Image.open(prefix / f"share/icons/hicolor/256x256/apps/{icon}.png").size == (256, 256)
    need("desktop-file-validate")
    assert run("desktop-file-validate", entry).stdout == ""


def test_the_notices_hold_the_licence_of_the_font_and_of_every_library(prefix):
    need("dpkg")
    notices = (prefix / "share/doc/fringe/NOTICES.txt").read_text()
    assert "The Inter Project Authors" in notices and "Open Font License" in notices and "was not found" not in notices
    titles = " ".join(re.findall(r"^(.+): (?:compiled in|linked)$", notices, re.M)).lower().replace("little cms", "lcms2")
    for dependency in re.findall(r"^fringe_dependency\((\w+)", (ROOT / "third_party/CMakeLists.txt").read_text(), re.M):
        assert dependency in titles


def test_the_man_page_has_every_flag_under_its_command(prefix, flags):
    need("groff")
    source = run("gzip", "-dc", prefix / "share/man/man1/fringe.1.gz").stdout
    page = run("groff", "-man", "-ww", "-Tascii", "-P-cbou", input=source)
    assert page.stderr == ""
    parts = re.split(r"^   fringe ?(.*)$", page.stdout, flags=re.M)
    sections = dict(zip(parts[1::2], parts[2::2]))
    assert list(sections) == list(flags)
    for command in flags:
        assert flags[command] - {"--help"} <= set(re.findall(r"--[\w-]+", re.sub(r"-\n +", "-", sections[command])))


def complete_in_bash(prefix, line, folder):
    words = line.split(" ")
    script = f"""
        source {shlex.quote(str(prefix / "share/bash-completion/completions/fringe"))}
        COMP_WORDS=({shlex.join(words)}) COMP_CWORD={len(words) - 1}
        _fringe fringe {shlex.join([words[-1], words[-2]])}
        printf '%s\\n' "${{COMPREPLY[@]}}"
    """
    return set(run("bash", "-c", script, cwd=folder).stdout.splitlines()) - {""}


def complete_in_fish(prefix, line, folder):
    need("fish")
    script = prefix / "share/fish/vendor_completions.d/fringe.fish"
    done = run("fish", "--no-config", "-c", "source $argv[1]; complete -C $argv[2]", script, line, cwd=folder)
    return {offer.split("\t")[0] for offer in done.stdout.splitlines()}


@pytest.mark.parametrize("complete", [complete_in_bash, complete_in_fish])
def test_completion_offers_commands_flags_values_and_files(prefix, flags, tmp_path, complete):
    (tmp_path / "a leaf.png").touch()
    for command in flags:
        assert complete(prefix, f"fringe {command} --".replace("  ", " "), tmp_path) == flags[command]
    assert complete(prefix, "fringe ", tmp_path) == {c.split()[0] for c in flags if c} | {"a leaf.png"}
    assert complete(prefix, "fringe probe ", tmp_path) == {"card", "read"}
    assert complete(prefix, "fringe fix ", tmp_path) == {"a leaf.png"}
    assert complete(prefix, "fringe fix x.png -o a", tmp_path) == {"a leaf.png"}
    assert complete(prefix, "fringe check --input-space ", tmp_path) == {"auto", "srgb", "linear"}
    assert "naive" in complete(prefix, "fringe --pane na", tmp_path)


def test_zsh_completion_names_every_flag_and_parses(prefix, flags):
    script = prefix / "share/zsh/site-functions/_fringe"
    assert set(re.findall(r"^ +'\*?(--[\w-]+)", script.read_text(), re.M)) == set().union(*flags.values())
    need("zsh")
    run("zsh", "-n", script)
