"""scripts/contact-sheet counts the findings in a folder and draws what `fringe fix` visibly changes."""

import re
import subprocess
import sys

import numpy as np
import specimens
from conftest import FRINGE, ROOT
from pictures import load, save


def contact_sheet(tmp_path, *flags):
    words = [sys.executable, ROOT / "scripts" / "contact-sheet", "in", "-o", "sheet.png", "--fringe", FRINGE, *flags]
    text = subprocess.run(words, cwd=tmp_path, capture_output=True, text=True, check=True).stdout
    return text, {label: int(count) for label, count in re.findall(r"^(\S.*?) +(\d+) +[\d.]+ in 1,000", text, re.M)}


def test_the_sheet_shows_a_matte_before_and_after_and_flags_are_passed_on(tmp_path):
    alpha = specimens.blob(np.random.default_rng(1), 160)
    matted = save(tmp_path / "in" / "matted.png", np.uint8(255 * specimens.on(1, np.array([0.1, 0.3, 0.1]), alpha) + 0.5))
    save(tmp_path / "in" / "hidden.png")
    save(tmp_path / "in" / "weights.png", specimens.specimen(specimens.splat_map, 1))
    original = matted.read_bytes()

    text, counts = contact_sheet(tmp_path, "--", "--treat-as", "data", "--unmatte", "off")
    assert (counts["note data"], counts["changed"]) == (3, 0) and not (tmp_path / "sheet.png").exists()

    text, counts = contact_sheet(tmp_path)
    assert [counts[label] for label in ("warning matte", "note data", "changed", "visibly changed")] == [1, 1, 2, 1]
    assert "matted.png" in text and "hidden.png" not in text and matted.read_bytes() == original
    over_dark = load(tmp_path / "sheet.png")[40:200, 332:652, 0]
    assert over_dark[:, :160].max() > 70 and over_dark[:, 160:].max() < 36
