"""Fixtures for the tests that run the built program."""

import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
FRINGE = Path(os.environ.get("FRINGE", ROOT / "build" / "fringe"))
# scripts/test-windows sets this, and points FRINGE at a launcher of fringe.exe.
UNDER_WINE = "WINE_SYSTEMS" in os.environ


def posix(*values):
    """A parameter that only Linux and macOS can take."""
    return pytest.param(*values, marks=pytest.mark.posix)


def pytest_configure(config):
    config.addinivalue_line("markers", "posix: needs something that Windows lacks, and is left out under Wine")


def pytest_collection_modifyitems(config, items):
    left_out = [item for item in items if UNDER_WINE and item.get_closest_marker("posix")]
    config.hook.pytest_deselected(items=left_out)
    items[:] = [item for item in items if item not in left_out]


def pytest_addoption(parser):
    parser.addoption("--skip-status", type=int, default=0, help="the exit status if a test skips and none fails")


def pytest_sessionfinish(session, exitstatus):
    """CTest runs a whole file as one test, and must not call it passed when part of it never ran."""
    if exitstatus == 0 and session.config.pluginmanager.get_plugin("terminalreporter").stats.get("skipped"):
        session.exitstatus = session.config.getoption("--skip-status")


@pytest.fixture
def fringe(tmp_path):
    """Runs fringe in tmp_path with no display, and checks its exit status."""

    def run(*arguments, status=0, env=None, **options):
        environment = {k: v for k, v in os.environ.items() if k not in ("DISPLAY", "WAYLAND_DISPLAY")}
        environment |= {"FRINGE_GL_DEBUG": "1", "XDG_CONFIG_HOME": str(tmp_path / ".config")} | (env or {})
        words = [FRINGE, *(a if isinstance(a, bytes) else str(a) for a in arguments)]
        done = subprocess.run(words, cwd=tmp_path, env=environment, capture_output=True, text=True, **options)
        assert done.returncode == status, done.stderr
        return done

    return run


@pytest.fixture
def sample_data():
    """Other people's pictures, which the repository does not hold."""
    folder = Path(os.environ.get("FRINGE_TEST_DATA", ROOT.parent / "shared" / "data"))
    if not folder.is_dir():
        pytest.skip("no sample data; set FRINGE_TEST_DATA")
    return folder


@pytest.fixture
def sample_files(sample_data):
    """The sample files that match some patterns, each of which must match."""

    def find(*patterns):
        matches = [sorted(sample_data.glob(pattern)) for pattern in patterns]
        assert all(matches), f"not all of {patterns} match a file in {sample_data}"
        return sum(matches, [])

    return find
