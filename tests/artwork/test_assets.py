"""The committed pictures are what assets/README.md says they are."""

import re
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from scipy import ndimage

ASSETS = Path(__file__).resolve().parents[2] / "assets"
BLACK, WHITE, SKY = (0, 0, 0), (255, 255, 255), (212, 230, 250)
MATTES = {"palm": (SKY, "linear"), "fern": (WHITE, "encoded"), "flower": (BLACK, "encoded")}
HIDDEN = {"grass": WHITE, "icon": WHITE, "sprite": WHITE}
HIDDEN |= dict.fromkeys(["bush", "splat", "glass", "smoke", "flame"], BLACK)
HIDDEN |= {f"clean/{name}": BLACK for name in MATTES}
HIDDEN |= {name: backdrop for name, (backdrop, _) in MATTES.items()}


def load(name):
    with Image.open(ASSETS / f"{name}.png") as image:
        assert image.mode == "RGBA"
        return np.asarray(image).astype(int)


def colors(texels):
    return {tuple(texel) for texel in np.unique(texels.reshape(-1, texels.shape[-1]), axis=0)}


def decode(code):
    unit = np.asarray(code) / 255
    return np.where(unit <= 0.04045, unit / 12.92, ((unit + 0.055) / 1.055) ** 2.4)


def encode(light):
    return 255 * np.where(light <= 0.0031308, light * 12.92, 1.055 * light ** (1 / 2.4) - 0.055)


def composite(texels, backdrop, space):
    color, alpha = texels[..., :3], texels[..., 3:] / 255
    if space == "linear":
        return encode(decode(color) * alpha + decode(backdrop) * (1 - alpha))
    return color * alpha + np.array(backdrop) * (1 - alpha)


def test_the_readme_lists_every_picture_with_its_size():
    readme = (ASSETS / "README.md").read_text()
    listed = {name: (int(size),) * 2 for name, size in re.findall(r"`([\w-]+)\.png` [|(] ?(\d+)", readme)}
    assert listed == {path.stem: load(path.stem).shape[:2] for path in ASSETS.glob("*.png")}
    assert {path.stem for path in ASSETS.glob("clean/*.png")} == {*MATTES, "keyed-bush"}


@pytest.mark.parametrize("name", MATTES)
def test_a_matted_picture_is_its_master_mixed_with_the_backdrop(name):
    matted, master = load(name), load(f"clean/{name}")
    assert np.array_equal(matted[..., 3], master[..., 3])
    assert np.abs(matted[..., :3] - composite(master, *MATTES[name])).max() < 0.501


@pytest.mark.parametrize("name, background", [("palm", BLACK), ("fern", BLACK), ("flower", WHITE)])
def test_a_matte_makes_a_halo_that_can_be_seen(name, background):
    matted, master = load(name), load(f"clean/{name}")
    halo = np.abs(composite(matted, background, "encoded") - composite(master, background, "encoded"))
    assert (halo.max(axis=2)[master[..., 3] > 0] > 16).mean() > 0.05


def test_the_keyed_bush_has_its_backdrop_in_opaque_texels_too():
    keyed, master = load("keyed-bush"), load("clean/keyed-bush")
    assert np.array_equal(keyed[..., 3], master[..., 3])
    paler = (keyed[..., 2] - master[..., 2])[keyed[..., 3] == 255]
    assert (paler > 40).sum() > 500 and np.median(paler) == 0


@pytest.mark.parametrize("name", HIDDEN)
def test_hidden_texels_have_the_stated_colour(name):
    texels = load(name)
    hidden = texels[texels[..., 3] == 0]
    assert len(hidden) > 0 and (hidden[:, :3] == HIDDEN[name]).all()


@pytest.mark.parametrize("name", ["palm", "fern", "flower", "grass", "bush"])
def test_a_plant_stands_on_the_middle_of_the_bottom_edge_and_clears_the_others(name):
    alpha = load(name)[..., 3]
    assert not alpha[:4].any() and not alpha[:, :4].any() and not alpha[:, -4:].any()
    assert alpha[-1].max() == 255
    assert np.average(np.linspace(0, 1, len(alpha)), weights=alpha[-1]) == pytest.approx(0.5, abs=0.02)


@pytest.mark.parametrize("name", ["splat", "glass", "smoke", "flame", "icon", "sprite", "app-icon"])
def test_a_floating_picture_is_not_cut_off_by_its_border(name):
    alpha = load(name)[..., 3]
    assert not alpha[[0, -1]].any() and not alpha[:, [0, -1]].any()


def test_the_icon_is_pure_magenta_with_soft_edges():
    icon = load("icon")
    assert colors(icon[icon[..., 3] > 0][:, :3]) == {(255, 0, 255)}
    assert icon[..., 3].max() == 255 and len(np.unique(icon[..., 3])) > 50


def test_glass_has_opaque_leading_and_panes_that_meet_with_different_colour_and_alpha():
    glass = load("glass")
    leading = glass[glass[..., 3] == 255]
    assert len(leading) > 1000 and leading[:, :3].max() < 100
    pane = ndimage.binary_erosion((glass[..., 3] > 0) & (glass[..., 3] < 240))
    step = np.abs(glass[:, 2:] - glass[:, :-2])[pane[:, 2:] & pane[:, :-2]]
    assert ((step[:, 3] > 100) & (step[:, :3].max(axis=1) > 100)).sum() > 200


def test_smoke_has_no_opaque_texel():
    assert 128 < load("smoke")[..., 3].max() < 255


def test_flame_light_is_the_flame_premultiplied_with_no_alpha():
    light = load("flame-light")
    assert not light[..., 3].any() and light.max() > 200
    assert np.abs(light[..., :3] - composite(load("flame"), BLACK, "encoded")).max() < 0.501


def test_the_test_card_holds_its_four_squares():
    card = load("test-card")
    assert colors(card[0:64:2, :64]) == {(0, 0, 0, 255)}
    assert colors(card[1:64:2, :64]) == {(255, 255, 255, 255)}
    assert colors(card[:64, 64:]) == {(187, 187, 187, 255)}
    assert colors(card[64:, :64]) == {(0, 0, 0, 128)}
    assert colors(card[64:, 64:]) == {(255, 255, 255, 128)}


def test_the_flat_colours_are_pure():
    assert colors(load("red-green")[:, :4]) == {(255, 0, 0, 255)}
    assert colors(load("red-green")[:, 4:]) == {(0, 255, 0, 255)}
    assert colors(load("white")) == {(255, 255, 255, 255)}


def test_the_sprite_has_one_bit_of_alpha_and_several_colours():
    sprite = load("sprite")
    assert set(np.unique(sprite[..., 3])) == {0, 255}
    assert len(colors(sprite)) > 5


def test_the_vine_is_opaque_at_the_top_and_clear_but_green_at_the_bottom():
    vine = load("vine")
    assert (vine[0, :, 3] == 255).all() and not vine[-4:, :, 3].any()
    assert (vine[vine[..., 3] == 0].argmax(axis=1) == 1).all()


def test_mist_is_smooth_and_faint_and_loses_its_colour_in_eight_premultiplied_bits():
    mist = load("mist")
    color, alpha = mist[..., :3], mist[..., 3:]
    assert set(np.unique(alpha)) == set(range(1, 13))
    assert max(np.abs(np.diff(color, axis=axis)).max() for axis in (0, 1)) <= 10
    assert np.abs(np.round(color * alpha / 255) * 255 / alpha - color).mean() > 20
