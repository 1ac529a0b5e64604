"""What `fringe fix` writes, as other readers see it."""

import io
import json
import struct
import zlib

import numpy as np
import pytest
from PIL import Image
from pictures import ASSETS, GREEN, chunk, disc, files_in, is_bled, load, png, read_paths, save

UNTOUCHED = ("--unmatte", "off", "--bleed", "off")
PLANTS = "grass_* leaves_* palm_* tree_* wheat_*"


def chunks_of(path):
    data, at = path.read_bytes(), 8
    while at < len(data):
        size, kind = struct.unpack_from(">I4s", data, at)
        assert data[at : at + size + 12] == chunk(kind, data[at + 8 : at + 8 + size])
        yield kind, data[at + 8 : at + 8 + size]
        at += size + 12


def dds_levels(path):
    """Pillow reads only the first level, so it is given each as a file of its own."""
    data = path.read_bytes()
    height, width, _, _, count = struct.unpack_from("<5I", data, 12)
    block = {b"DXT1": 8, b"DXT5": 16}.get(data[84:88])
    start = header = 148 if data[84:88] == b"DX10" else 128
    for _ in range(count):
        size = block * -(-width // 4) * -(-height // 4) if block else 4 * width * height
        resized_header = data[:12] + struct.pack("<2I", height, width) + data[20:header]
        yield load(io.BytesIO(resized_header + data[start : start + size]))
        start, width, height = start + size, max(width // 2, 1), max(height // 2, 1)
    assert start == len(data)


def test_defaults_keep_alpha_and_opaque_texels_and_a_second_run_changes_nothing(fringe, tmp_path):
    names = ["palm.png", "fern.png", "glass.png", "sprite.png"]
    fringe("fix", *(ASSETS / name for name in names), "-o", "once")
    fringe("fix", "once", "-o", "twice")
    fringe("check", "once")
    for name in names:
        before, after = load(ASSETS / name), load(tmp_path / "once" / name)
        assert (after[..., 3] == before[..., 3]).all()
        assert (after == before)[before[..., 3] == 255].all()
        assert (tmp_path / "once" / name).read_bytes() == (tmp_path / "twice" / name).read_bytes()


def test_every_pngsuite_file_keeps_its_samples_depth_and_colour_chunks(fringe, tmp_path, sample_data):
    fringe("fix", sample_data / "pngsuite", "-o", "copies", *UNTOUCHED)
    fringe("fix", sample_data / "pngsuite", "-o", "out", "--unmatte", "off", "--bleed", "full")
    sources = sorted((sample_data / "pngsuite").glob("*.png"))
    copies = [tmp_path / "out" / source.name for source in sources]
    assert len(sources) > 150
    assert all((tmp_path / "copies" / source.name).read_bytes() == source.read_bytes() for source in sources)
    rewritten = [(source, path) for source, path in zip(sources, copies) if path.read_bytes() != source.read_bytes()]
    assert len(rewritten) > 15
    for (_, path), before, after in zip(rewritten, *map(read_paths, zip(*rewritten))):
        visible = before.samples[..., 3] > 0
        assert after.samples.dtype == before.samples.dtype, path
        assert np.array_equal(after.samples[visible], before.samples[visible]), path
        assert not after.samples[~visible, 3].any(), path
        assert after.chunks == before.chunks, path
        assert np.array_equal(load(path), after.samples >> (8 * after.samples.itemsize - 8)), path


def test_sixteen_bits_colour_chunks_and_metadata_survive_a_repair(fringe, tmp_path):
    texels = disc(dtype=np.uint16)
    texels[..., 0] += (texels[..., 3] > 0) * np.uint16(77)
    kept = [(b"gAMA", struct.pack(">I", 70000)), (b"tEXt", b"Copyright\0Mine"), (b"pHYs", bytes(9))]
    (tmp_path / "in.png").write_bytes(png(texels, *(chunk(*one) for one in kept), chunk(b"tIME", bytes(7))))
    fringe("fix", "in.png", "--in-place")
    samples = read_paths([tmp_path / "in.png"])[0].samples
    assert (samples[..., :3] == texels[12, 12, :3]).all() and (samples[..., 3] == texels[..., 3]).all()
    assert list(chunks_of(tmp_path / "in.png"))[1:-2] == kept


def test_strips_of_every_kind_join_into_one_zlib_stream(fringe, tmp_path):
    # Noise is stored, a flat strip gets fixed or tiny codes, and skewed noise gets the longest codes.
    random = np.random.default_rng(1)
    shape = (300, 1021, 4)
    bands = [random.integers(0, 256, shape), np.zeros(shape), random.geometric(0.3, shape)]
    texels = np.concatenate([*bands, np.indices(shape).sum(0) // 3]).astype(np.uint8)
    save(tmp_path / "in.tga", texels)
    fringe("fix", "in.tga", "-o", "out.png", *UNTOUCHED)
    pieces = [data for kind, data in chunks_of(tmp_path / "out.png") if kind == b"IDAT"]
    stream = zlib.decompressobj()
    assert len(stream.decompress(b"".join(pieces))) == texels.size + len(texels)
    assert len(pieces) > 3 and stream.eof and not stream.unused_data
    assert (load(tmp_path / "out.png") == texels).all()


def test_a_png_is_within_fifteen_per_cent_of_zlibs_default(fringe, tmp_path):
    fringe("fix", ASSETS / "palm.png", "-o", "out.png")
    again = save(tmp_path / "again.png", load(tmp_path / "out.png"))
    assert (tmp_path / "out.png").stat().st_size <= 1.15 * again.stat().st_size


@pytest.mark.parametrize("extension", ["png", "tga", "dds"])
def test_degenerate_images_come_through(fringe, tmp_path, extension):
    images = {"dot": disc()[12:13, 12:13], "row": disc()[12:13], "column": disc()[:23, 12:13]}
    images["hidden"] = disc()[:2, :3]
    for name, texels in images.items():
        save(tmp_path / "in" / f"{name}.png", texels)
    fringe("fix", "in", "-o", "out", "--format", extension)
    for name, texels in images.items():
        result = load(tmp_path / "out" / f"{name}.{extension}")
        assert (result[..., 3] == texels[..., 3]).all()
        assert (result[..., :3] == (texels[..., :3] if name == "hidden" else GREEN)).all()


@pytest.mark.parametrize("name", ["out.png", "out.tga"])
def test_an_image_without_alpha_gains_none(fringe, tmp_path, name):
    save(tmp_path / "in.bmp", disc()[:, :20, :3])
    fringe("fix", "in.bmp", "-o", name)
    assert np.array_equal(Image.open(tmp_path / name), disc()[:, :20, :3])


def test_a_named_matte_follows_the_formula(fringe, tmp_path):
    save(tmp_path / "in.png", np.uint8([[[60, 125, 145, 128]]]))
    done = fringe("fix", "in.png", "-o", "out.png", "--unmatte", "#6496fa", "--json")
    assert load(tmp_path / "out.png").tolist() == [[[20, 100, 41, 128]]]
    assert json.loads(done.stdout)["files"][0]["changes"] == ["removed a matte of #6496fa (encoded)"]


def test_bleed_flags_reach_the_bleed(fringe, tmp_path):
    texels = np.zeros((1, 12, 4), np.uint8)
    texels[0, 0] = 255
    save(tmp_path / "in.png", texels)
    fringe("fix", "in.png", "--in-place", "--bleed", 2, "--wrap", "repeat", "--grid", "2x1")
    assert (load(tmp_path / "in.png")[0, :, 0] // 255).tolist() == [1, 1, 1, 0, 1, 1] + [0] * 6


def test_opacity_can_come_from_a_second_file(fringe, tmp_path):
    save(tmp_path / "color.png", disc()[..., :3])
    save(tmp_path / "mask.png", disc()[..., 3])
    fringe("fix", "color.png", "--alpha", "mask.png", "--in-place")
    assert is_bled(tmp_path / "color.png") and (load(tmp_path / "color.png")[..., 3] == disc()[..., 3]).all()


@pytest.mark.parametrize("name", ["out.png", "out.tga"])
@pytest.mark.parametrize("space, product", [("encoded", [128, 64, 0, 128]), ("linear", [188, 93, 0, 128])])
def test_premultiplying_happens_once_and_can_be_undone(fringe, tmp_path, name, space, product):
    save(tmp_path / "in.png", np.uint8([[[255, 128, 0, 128], [9, 9, 9, 0], [1, 2, 3, 255]]]))
    fringe("fix", "in.png", "-o", name, "--premultiply", space)
    assert load(tmp_path / name).tolist() == [[product, [0, 0, 0, 0], [1, 2, 3, 255]]]
    fringe("check", name)
    for flags in [("--premultiply", space), ()]:
        fringe("fix", name, "-o", "again/", *flags)
        assert (tmp_path / "again" / name).read_bytes() == (tmp_path / name).read_bytes()
    # Only the PNG records the space.
    inverse = ("--premultiply", "off") if name == "out.png" else ("--unpremultiply", space)
    for straight in ["straight.png", "straight.dds"]:
        fringe("fix", name, "-o", straight, *inverse)
        assert np.abs(load(tmp_path / straight)[0, 0] - [255, 128, 0, 128]).max() <= 1


def test_undeclared_premultiplied_input_gives_a_straight_file_and_admits_lost_light(fringe, tmp_path):
    save(tmp_path / "in.png", np.uint8([[[51, 20, 0, 51], [200, 90, 0, 0]]]))
    done = fringe("fix", "in.png", "-o", "out.png", "--input-alpha", "premultiplied")
    assert load(tmp_path / "out.png").tolist() == [[[255, 100, 0, 51], [255, 100, 0, 0]]]
    assert "clipped" in done.stdout
    fringe("fix", "in.png", "-o", "fire.png", "--input-alpha", "premultiplied", "--premultiply", "linear")
    assert load(tmp_path / "fire.png")[0, 1].tolist() == [200, 90, 0, 0]


def test_sixteen_bits_are_rounded_for_tga_with_a_note(fringe, tmp_path):
    (tmp_path / "in.png").write_bytes(png(np.uint16([[[385, 386, 65535, 65535], [0, 0, 0, 100]]])))
    assert "rounded to 8 bits" in fringe("fix", "in.png", "-o", "out.tga").stdout
    assert load(tmp_path / "out.tga").tolist() == [[[1, 2, 255, 255], [1, 2, 255, 0]]]


@pytest.mark.parametrize("srgb, grey", [("off", 128), ("on", 188)])
def test_dds_holds_the_whole_chain(fringe, tmp_path, srgb, grey):
    stripes = np.tile(np.uint8([[0, 0, 9, 255], [255, 255, 9, 255]]), (5, 6, 1))
    save(tmp_path / "in.png", stripes)
    fringe("fix", "in.png", "-o", "out.dds", "--srgb-texture", srgb)
    first, *rest = dds_levels(tmp_path / "out.dds")
    assert (first == stripes).all() and [level.shape[:2] for level in rest] == [(2, 6), (1, 3), (1, 1)]
    assert all(np.abs(level - [grey, grey, 9, 255]).max() <= 1 for level in rest)
    assert ("gamma" in Image.open(tmp_path / "out.dds").info) == (srgb == "on")


@pytest.mark.parametrize("storage", ["bc1", "bc3"])
def test_compressed_dds_is_close_to_the_original_and_keeps_coverage(fringe, tmp_path, storage):
    flags = f"--unmatte off --storage {storage} --mips coverage --cutoff 0.3"
    fringe("fix", ASSETS / "fern.png", "-o", "out.dds", *flags.split())
    original, levels = load(ASSETS / "fern.png"), list(dds_levels(tmp_path / "out.dds"))
    passes = original[..., 3] >= 77
    assert np.abs(levels[0].astype(int) - original)[passes, :3].mean() < 8
    for level in levels:
        assert abs((level[..., 3] >= 77).sum() - passes.mean() * level[..., 3].size) <= 0.501


def test_coverage_of_real_plants_holds_by_texel_and_when_filtered(fringe, tmp_path, sample_data):
    plants = [path for pattern in PLANTS.split() for path in (sample_data / "cutouts").glob(pattern)]
    fringe("fix", *plants, "-o", "out", "--format", "dds", "--mips", "coverage", *UNTOUCHED)
    assert len(files_in(tmp_path / "out")) > 10
    for path in (tmp_path / "out").iterdir():
        first, *rest = (level[..., 3] for level in dds_levels(path) if min(level.shape[:2]) >= 32)
        coverage = pytest.approx((first >= 128).mean(), rel=0.03)
        for alpha in rest:
            assert (alpha >= 128).mean() == coverage, path
        for alpha in rest[-2:]:
            level = Image.fromarray(np.float32(alpha))
            filtered = level.resize((8 * level.width, 8 * level.height), Image.BILINEAR)
            assert (np.array(filtered) >= 127.5).mean() == coverage, path
