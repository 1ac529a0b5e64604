"""What the reader makes of a file, through inspect_model."""

import json
import subprocess

import numpy as np

from conftest import FRINGE


def read_all(paths):
    if len(paths) > 200:  # more than a command line of Windows holds
        return read_all(paths[:200]) + read_all(paths[200:])
    done = subprocess.run([FRINGE.with_name("inspect_model"), *paths], capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    return [json.loads(line) for line in done.stdout.splitlines()]


def read(path):
    (model,) = read_all([path])
    assert "error" not in model, model["error"]
    return model


def refusal(path):
    (model,) = read_all([path])
    assert model["error"].startswith(f"{path}: ")
    return model["error"]


def corners(part, attribute="position"):
    """The attribute at each corner of each triangle."""
    return np.array(part[attribute])[part["indices"]]
