"""Configuring warns of a library outside the tested range, and only then."""

import subprocess

import pytest
from conftest import ROOT


@pytest.mark.parametrize(
    "found, said",
    [
        ("3.3", ""),
        ('#define VERSION "3.4.2b"', ""),
        ("3.5.1", ""),
        ("3.2.1", "GLFW 3.2.1 is untested"),
        ("3.6", "GLFW 3.6 is untested"),
        ("3.50", "GLFW 3.50 is untested"),
        ("", "GLFW does not give its version"),
    ],
)
def test_a_version_is_judged_against_the_range(tmp_path, found, said):
    script = tmp_path / "try.cmake"
    script.write_text(f"include([[{ROOT}/cmake/TestedVersions.cmake]])\nfringe_check_version(GLFW [[{found}]] 3.3 3.5)")
    done = subprocess.run(["cmake", "-P", script], capture_output=True, text=True, check=True)
    assert "tested with 3.3 to 3.5" in " ".join((done.stdout + done.stderr).split())
    assert said in done.stderr if said else done.stderr == ""
