"""A model in the real window."""

import sys

from conftest import ROOT, UNDER_WINE
from window_fixtures import FLAT, centre, disc, screen, view, work  # noqa: F401

sys.path.insert(0, str(ROOT / "tests" / "model"))
from gltf import Gltf  # noqa: E402


def test_a_model_follows_its_texture_and_is_saved_as_fringe_fix_would(view, fringe, work, tmp_path):
    model = Gltf()
    model.card(model.texture("disc.png")).save(work / "card.gltf")
    window = view("card.gltf", *FLAT)
    window.click("findings")
    window.rect("finding/hidden-color")
    assert centre(window.pane(1)) == (20, 140, 40)

    disc(color=(200, 40, 40)).save(work / "disc.png")
    window.until(lambda: centre(window.pane(1)) == (200, 40, 40), "the new texture")
    texture = (work / "disc.png").read_bytes()
    window.click("save-repaired")
    window.answer_dialog("mended.glb" if UNDER_WINE else "mended")  # the system's dialog would keep the type
    window.until(lambda: "Saved mended.glb" in window.state["message"], "the saved model")
    fringe("fix", work / "card.gltf", "-o", "fixed.glb")
    assert (work / "mended.glb").read_bytes() == (tmp_path / "fixed.glb").read_bytes()
    assert (work / "disc.png").read_bytes() == texture
