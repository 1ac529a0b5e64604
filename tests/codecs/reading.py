"""Runs Fringe's image readers on files, and returns what they made of them."""

import io
import os
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from PIL import Image

FRINGE = Path(os.environ.get("FRINGE", Path(__file__).resolve().parents[2] / "build" / "fringe"))
INSPECT = FRINGE.with_name("inspect_image")
SAMPLE_TYPES = {"1": np.uint8, "2": np.uint16, "4": np.float32}


@dataclass
class Result:
    error: str = ""
    format: str = ""
    alpha: str = ""
    color_note: str = ""
    notes: str = ""
    listed: str = ""
    fit: str = ""
    written: bytes = b""
    write_notes: str = ""
    text: str | None = None
    samples: np.ndarray | None = None
    color: np.ndarray | None = None
    glow: np.ndarray | None = None
    chunks: dict = field(default_factory=dict)


def read_paths(paths, **options):
    settings = [f"{key}={value}" for key, value in options.items()]
    done = subprocess.run([INSPECT, *settings, "--", *paths], capture_output=True)
    assert (done.returncode, done.stderr) == (0, b""), done.stderr.decode(errors="replace")
    stream, results = io.BytesIO(done.stdout), [Result()]
    while line := stream.readline():
        name, size = line.decode().split()
        value = stream.read(int(size))
        if name == "end":
            results.append(Result())
        elif name == "chunk":
            results[-1].chunks[value[:4].decode()] = value[4:]
        elif name == "written":
            results[-1].written = value
        elif ":" in name:
            name, width, kind = name.split(":")
            setattr(results[-1], name, np.frombuffer(value, SAMPLE_TYPES[kind]).reshape(-1, int(width), 4))
        else:
            setattr(results[-1], name, value.decode())
    assert len(results) == len(paths) + 1
    return results[:-1]


def read_all(files, **options):
    """The files are given as bytes, and named so that only their content can tell their format."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{index}.picture") for index in range(len(files))]
        for path, data in zip(paths, files):
            path.write_bytes(data)
        for key, name in (("opacity", "mask.picture"), ("samples", "samples.picture")):
            if key in options:
                Path(folder, name).write_bytes(options[key])
                options[key] = Path(folder, name)
        return read_paths(paths, **options)


def read(data, **options):
    [result] = read_all([data], **options)
    assert result.error == "", result.error
    return result


def refusal(data, **options):
    [result] = read_all([data], **options)
    assert ".picture: " in result.error, "the file was accepted"
    return result.error


def pillow(data):
    return np.asarray(Image.open(io.BytesIO(data)).convert("RGBA"))


def same(found, expected):
    np.testing.assert_array_equal(found, np.asarray(expected))


def near(found, expected, tolerance):
    np.testing.assert_allclose(np.asarray(found, float), np.asarray(expected, float), rtol=0, atol=tolerance)
