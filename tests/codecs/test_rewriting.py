"""A file that is written again keeps its samples, every channel and the form in which it was stored."""

import io
import struct
import zlib

import numpy as np
import png as pypng
import pytest
from PIL import Image
from reading import pillow, read, read_all, read_paths, same
from scipy import ndimage
from writing import chunk, icc, noise, opaque, patched, png, raw_png, saved, tga, tga32

RGBA = noise()
DEPTH_AND_TYPE = slice(24, 26)


def test_every_pngsuite_file_keeps_its_depth_and_colour_type(sample_files):
    paths = sample_files("pngsuite/*.png")
    results = read_paths(paths, write="png")
    for path, before, after in zip(paths, results, read_all([result.written for result in results])):
        assert before.written[DEPTH_AND_TYPE] == path.read_bytes()[DEPTH_AND_TYPE], path
        assert (after.alpha, after.chunks) == (before.alpha, before.chunks), path
        same(after.samples, before.samples)


@pytest.mark.parametrize("planes, depth", [(1, 1), (1, 2), (1, 4), (1, 8), (1, 16), (2, 8), (2, 16), (3, 8), (3, 16)])
def test_grey_and_a_colour_key_are_kept(planes, depth):
    samples = noise(6, 13, planes, np.uint16) >> (16 - depth)
    key = {"transparent": tuple(map(int, samples[0, 0]))} if planes % 2 else {}
    stream = io.BytesIO()
    writer = pypng.Writer(13, 6, greyscale=planes < 3, alpha=planes == 2, bitdepth=depth, **key)
    writer.write(stream, samples.reshape(6, -1).tolist())
    _, _, rows, info = pypng.Reader(bytes=read(stream.getvalue(), write="png").written).read()
    same(list(rows), samples.reshape(6, -1))
    assert (info["bitdepth"], info.get("transparent")) == (depth, key.get("transparent"))


def test_samples_that_outgrow_the_form_are_still_written_exactly():
    keyed = png(noise(channels=1), chunk(b"tRNS", bytes(2)))
    for samples, color_type in ((RGBA[..., [0, 0, 0, 3]], 4), (RGBA, 6)):
        written = read(keyed, write="png", samples=png(samples)).written
        assert written[25] == color_type
        same(pillow(written), samples)


def test_a_grey_png_keeps_its_grey_profile_and_its_text():
    kept = [chunk(b"iCCP", b"mine\0\0" + zlib.compress(icc(1.0))), chunk(b"tEXt", b"Author\0someone")]
    written = read(png(noise(channels=2), *kept, chunk(b"tEXt", b"fringe-scene\0{}")), write="png").written
    assert written[25] == 4 and all(each in written for each in kept) and b"fringe-scene" not in written


@pytest.mark.parametrize("mode", ["RGBA", "RGB", "L", "LA"])
@pytest.mark.parametrize("rle", [False, True])
@pytest.mark.parametrize("way", [1, -1])
def test_a_tga_keeps_its_header_and_its_runs(mode, rle, way):
    image = Image.fromarray(np.hstack([noise(5, 300), noise(5, 2).repeat(200, axis=1), RGBA])).convert(mode)
    data = patched(saved(image, "TGA", rle=rle, orientation=way, id_section=b"note"), 8, b"\1\2\3\4")
    written = read(data, write="tga").written
    assert written[:22] == data[:22] and len(written) <= len(data) + 495 + 10
    same(pillow(written), image.convert("RGBA"))


@pytest.mark.parametrize("alpha_type", [0, 1, 2])
@pytest.mark.parametrize("samples", [RGBA, RGBA | np.uint8([0, 0, 0, 255])])
def test_a_fourth_channel_that_is_not_alpha_stays_in_a_tga_with_its_declaration(alpha_type, samples):
    data = tga32(samples, 8, alpha_type)
    data = patched(data, len(data) - 26 - 493, b"an author")
    assert read(data, write="tga").written == data


def test_a_fourth_channel_that_is_not_alpha_never_leaves_a_png_in_silence():
    result = read(tga32(RGBA, 8, 2), write="png")
    same(pillow(result.written), RGBA)
    assert "written as alpha" in result.write_notes
    even = np.dstack([RGBA[..., :3], np.full((5, 7), 77, np.uint8)])
    assert "left out" in read(tga32(even, 8, 2), write="png").write_notes


def test_an_undeclared_attribute_bit_is_kept_and_does_not_become_alpha():
    written = read(tga(2, 1, 16, struct.pack("<2H", 0xFC00, 0x001F)), write="tga").written
    assert read(written).alpha == "none"
    same(read(written, alpha="straight").samples[0, :, 3], [255, 0])


def palette_art(seed, visible):
    """Textured blobs with soft edges, as a palette PNG with one hidden entry and at most `visible` others."""
    random = np.random.default_rng(seed)
    fields = [ndimage.gaussian_filter(random.normal(size=(96, 128)), 7) for _ in range(4)]
    fields = np.dstack([field / field.std() for field in fields])
    color = 128 + 45 * fields[..., :3] + random.normal(0, 10, (96, 128, 3))
    alpha = np.clip(np.round(fields[..., 3] * 6 - 1), 0, 3) * 85
    texels = np.uint8(np.dstack([color, alpha]).clip(0, 255))
    indices, entries = np.zeros((96, 128), np.uint8), [[0, 0, 0, 0]]
    for level in (85, 170, 255):
        group = Image.fromarray(texels[alpha == level][None, :, :3]).quantize(visible // 3)
        indices[alpha == level] = np.array(group)[0] + len(entries)
        entries += [[*rgb, level] for rgb in np.reshape(group.getpalette(), (-1, 3))[: visible // 3]]
    entries = np.uint8(entries)
    rows = zlib.compress(np.pad(indices, ((0, 0), (1, 0))).tobytes(), 9)
    chunks = chunk(b"PLTE", entries[:, :3].tobytes()) + chunk(b"tRNS", entries[:, 3].tobytes())
    return raw_png(128, 96, 8, 3, rows, chunks)


def bled(texels):
    nearest = ndimage.distance_transform_edt(texels[..., 3] == 0, return_distances=False, return_indices=True)
    soft = ndimage.uniform_filter(texels[tuple(nearest)], (5, 5, 1))
    return np.where((texels[..., 3:] == 0) & (np.arange(4) < 3), soft, texels)


def gap(a, b, where):
    return np.abs(a.astype(int) - b)[where].max(axis=1).mean()


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("visible", [15, 90, 240, 255])
def test_a_bled_palette_png_stays_one_and_small_and_a_second_bleed_changes_nothing(seed, visible):
    data = palette_art(seed, visible)
    before = pillow(data)
    wanted, shown = bled(before), before[..., 3] > 0
    result = read(data, write="png", samples=png(wanted))
    after = pillow(result.written)
    assert result.written[25] == 3 and len(result.written) <= 1.6 * len(data)
    same(after, result.samples)
    same(after[..., 3], before[..., 3])
    same(*(np.array(Image.open(io.BytesIO(each)))[shown] for each in (result.written, data)))
    same(after[shown], before[shown])
    full = len(np.unique(before[shown], axis=0)) > 252
    assert result.fit == ("crowded" if full else "approximate")
    border = ndimage.binary_dilation(shown) & ~shown
    assert gap(after, wanted, border) < gap(before, wanted, border) / (2 if full else 4)
    assert read(result.written, write="png", samples=png(bled(after))).written == result.written


@pytest.mark.parametrize("visible", [15, 255])
def test_changed_texels_share_the_entries_that_they_freed(visible):
    data = palette_art(4, visible)
    before = pillow(data)
    soft = (before[..., 3] > 0) & (before[..., 3] < 255)
    wanted = before.copy()
    wanted[soft, :3] = before[soft, :3] // 2 + noise(96, 128, 3)[soft] // 16
    result = read(data, write="png", samples=png(wanted := bled(wanted)))
    after = pillow(result.written)
    assert (result.fit, result.written[25]) == ("approximate", 3) and len(result.written) <= 1.6 * len(data)
    same(after[..., 3], before[..., 3])
    same(after[before[..., 3] == 255], before[before[..., 3] == 255])
    assert gap(after, wanted, soft) < gap(before, wanted, soft) / 8


def test_a_full_palette_whose_entries_are_all_still_in_use_says_so():
    data = palette_art(5, 255)
    wanted = pillow(data).copy()
    wanted[::9, ::9, :3] = noise(11, 15, 3)
    result = read(data, write="png", samples=png(wanted))
    assert (result.fit, result.written[25]) == ("crowded", 3)
    untouched = (wanted == pillow(data)).all(axis=2) & (wanted[..., 3] > 0)
    same(pillow(result.written)[untouched], wanted[untouched])


def test_new_alpha_that_no_palette_holds_is_written_in_full():
    data = palette_art(6, 90)
    wanted = np.dstack([pillow(data)[..., :3], noise(96, 128, 1)])
    result = read(data, write="png", samples=png(wanted))
    assert result.fit == "abandoned"
    same(pillow(result.written), wanted)


def test_a_packed_palette_grows_only_when_it_must():
    data = saved(Image.fromarray(noise(64, 64, 3)).quantize(4), "PNG")
    assert data[24] == read(data, write="png").written[24] == 2
    wanted = pillow(data).copy()
    wanted[0, :2] = opaque(noise(1, 2, 3, seed=2))
    written = read(data, write="png", samples=png(wanted)).written
    assert written[DEPTH_AND_TYPE] == b"\4\3"
    same(pillow(written), wanted)
