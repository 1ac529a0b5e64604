"""Colour tags, premultiplied input, glow and separate opacity images, against values worked out here."""

import io
import struct
import zlib

import numpy as np
import pytest
from PIL import Image, ImageCms
from reading import near, read, read_all, refusal, same
from writing import bmp, chunk, exr, icc, noise, opaque, png, psd, saved, tga32, tiff

RGBA = noise(16, 16)
CODES = RGBA[..., :3] / 255
GREYS = np.arange(256, dtype=np.uint8).reshape(16, 16, 1)

D65 = (0.3127, 0.3290)
SRGB = (0.64, 0.33, 0.30, 0.60, 0.15, 0.06)
P3 = (0.680, 0.320, 0.265, 0.690, 0.150, 0.060)
BT2020 = (0.708, 0.292, 0.170, 0.797, 0.131, 0.046)
ADOBE = (0.64, 0.33, 0.21, 0.71, 0.15, 0.06)
ADOBE_COLORANTS = [(0.60974, 0.31111, 0.01947), (0.20528, 0.62567, 0.06087), (0.14919, 0.06322, 0.74457)]
ADOBE_PROFILE = icc(563 / 256, ADOBE_COLORANTS)
SRGB_PROFILE = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()


def encode(light):
    light = np.clip(light, 0, 1)
    return np.where(light <= 0.0031308, light * 12.92, 1.055 * light ** (1 / 2.4) - 0.055)


def decode(code):
    return np.where(code <= 0.04045, code / 12.92, ((code + 0.055) / 1.055) ** 2.4)


def to_srgb_primaries(light, primaries):
    def to_xyz(corners):
        columns = np.array([[x, y, 1 - x - y] for x, y in zip(corners[::2], corners[1::2])]).T
        return columns * np.linalg.solve(columns, np.array([*D65, 1 - sum(D65)]) / D65[1])

    return light @ np.linalg.solve(to_xyz(SRGB), to_xyz(primaries)).T


def shows(result, light, tolerance=0.1):
    """The tolerance is in 8-bit code values."""
    near(result.color[..., :3] / np.iinfo(result.color.dtype).max * 255, encode(light) * 255, tolerance)


def gama(gamma):
    return chunk(b"gAMA", struct.pack(">I", round(gamma * 1e5)))


def chrm(primaries):
    return chunk(b"cHRM", struct.pack(">8I", *(round(number * 1e5) for number in D65 + primaries)))


def iccp(profile):
    return chunk(b"iCCP", b"name\0\0" + zlib.compress(profile))


def cicp(primaries, transfer, full_range=1):
    return chunk(b"cICP", bytes([primaries, transfer, 0, full_range]))


def test_files_that_are_srgb_keep_their_samples_and_need_no_note():
    tags = [b"", gama(0.45455), gama(0.45), gama(0.45455) + chrm(SRGB), iccp(SRGB_PROFILE), cicp(1, 13)]
    for samples in (RGBA, noise(dtype=np.uint16)):
        for result in read_all([png(samples, tag) for tag in tags]):
            same(result.color, samples)
            assert (result.color.dtype, result.notes) == (samples.dtype, "")


@pytest.mark.parametrize(
    "tag, light, named",
    [
        (gama(1), CODES, "gAMA chunk (1)"),
        (gama(0.55), CODES ** (1 / 0.55), "gAMA chunk (0.55)"),
        (gama(0.45455) + chrm(P3), to_srgb_primaries(decode(CODES), P3), "cHRM"),
        (gama(1) + chrm(P3), to_srgb_primaries(CODES, P3), "gAMA chunk (1) with cHRM"),
        (cicp(1, 8), CODES, "cICP"),
        (cicp(12, 13), to_srgb_primaries(decode(CODES), P3), "cICP"),
        (cicp(9, 1), to_srgb_primaries(CODES**2.4, BT2020), "cICP"),
        (cicp(1, 13, 0), decode(np.clip((RGBA[..., :3] - 16.0) / 219, 0, 1)), "cICP"),
    ],
    ids=range(8),
)
def test_a_colour_chunk_is_followed_and_named(tag, light, named):
    result = read(png(RGBA, tag))
    shows(result, light)
    same(result.samples, RGBA)
    same(result.color[..., 3], RGBA[..., 3] * np.uint16(257))
    assert named in result.color_note and "--input-space" in result.notes
    assert b"".join(chunk(kind.encode(), data) for kind, data in result.chunks.items()) == tag


def test_hdr_curves_put_diffuse_white_at_one():
    # By ITU-R BT.2408, 18% grey is a signal of 38% in both, at 26 cd/m2 in PQ; white is 58% and 75%.
    pq, hlg = (np.uint16(np.array([[[0.38], [white], [1]]]) * 65535) for white in (0.5807, 0.75))
    shows(read(png(pq, cicp(1, 16))), np.array([[[26 / 203] * 3, [1] * 3, [1] * 3]]), 1)
    bright = read(png(hlg, cicp(1, 18)))
    shows(bright, np.array([[[0.18] * 3, [1] * 3, [1] * 3]]), 1)
    assert "clipped" in bright.notes


def test_cicp_outranks_iccp_which_outranks_srgb_which_outranks_gama():
    tags = [gama(0.8), chunk(b"sRGB", b"\0"), iccp(icc(1.5)), cicp(1, 8)]
    codes = opaque(GREYS)[..., :3] / 255
    for count, light in enumerate([codes**1.25, decode(codes), codes**1.5, codes], 1):
        result = read(png(GREYS, *tags[:count]))
        shows(result, light)
        assert len(result.chunks) == count


@pytest.mark.parametrize("tag", [cicp(99, 13), iccp(b"no profile"), gama(0), chunk(b"sRGB"), chunk(b"cHRM", bytes(32))], ids=range(5))
def test_an_unusable_tag_gives_way_to_the_next_with_a_note(tag):
    is_gama = b"gAMA" in tag
    result = read(png(RGBA, tag, b"" if is_gama else gama(1)))
    shows(result, decode(CODES) if is_gama else CODES)
    assert "ignored" in result.notes and set(result.chunks) <= {"gAMA", "cICP"}


def test_a_tag_that_changes_no_visible_texel_needs_no_note():
    assert read(png(np.uint8([[[0, 0, 0, 255], [255, 255, 255, 9], [90, 90, 90, 0]]]), gama(1))).notes == ""


def test_an_icc_profile_is_followed_in_every_format_and_carried_over():
    color = RGBA[..., :3]
    v5 = struct.pack("<16x4s52xII4x", b"DEBM", 124 + color.size, len(ADOBE_PROFILE))
    files = [saved(color, format, icc_profile=ADOBE_PROFILE, lossless=True) for format in ("PNG", "JPEG", "WEBP", "TIFF")]
    files += [psd(color, resources={1039: ADOBE_PROFILE}), bmp(16, 16, 24, color.tobytes(), 0, v5) + ADOBE_PROFILE]
    for result in read_all(files):
        light = (result.samples[..., :3] / 255) ** (563 / 256)
        shows(result, to_srgb_primaries(light, ADOBE), 0.5)
        assert "ICC profile" in result.color_note
        assert zlib.decompress(result.chunks["iCCP"].split(b"\0", 1)[1][1:]) == ADOBE_PROFILE


def test_a_profile_made_of_tables_is_followed_too():
    result = read(png(RGBA, iccp(icc(2, ADOBE_COLORANTS, as_table=True))))
    shows(result, to_srgb_primaries(CODES**2, ADOBE), 0.5)


def test_a_grey_profile_is_restated_as_an_rgb_one_that_looks_the_same():
    original = read(png(GREYS, iccp(icc(1.5))))
    rewritten = png(original.samples, chunk(b"iCCP", original.chunks["iCCP"]))
    assert Image.open(io.BytesIO(rewritten)).info["icc_profile"][16:20] == b"RGB "
    same(read(rewritten).color, original.color)


def test_input_space_overrides_the_tags_and_the_chunks_follow():
    ignored = read(png(RGBA, gama(0.8), chrm(P3)), space="srgb")
    same(ignored.color, RGBA)
    assert (ignored.notes, list(ignored.chunks)) == ("", ["sRGB"])
    linear = read(png(RGBA, chunk(b"sRGB", b"\0")), space="linear")
    shows(linear, CODES)
    assert linear.chunks == {"gAMA": struct.pack(">I", 100000)}


def test_every_premultiplied_8_bit_value_survives_division_by_alpha():
    alpha, value = np.mgrid[:256, :256]
    samples = np.dstack([np.minimum(value, alpha)] * 3 + [alpha]).astype(np.uint8)
    result = read(tga32(samples, 8, 4))
    same(np.round(result.color[..., :3] * (alpha[..., None] / 255)), samples[..., :3])
    assert result.glow is None


def test_encoded_light_beyond_coverage_becomes_glow():
    result = read(png(RGBA), alpha="premultiplied")
    near(result.color[..., :3] / 255 * RGBA[..., 3:] + 255 * encode(result.glow[..., :3]), RGBA[..., :3], 0.5)
    assert not result.glow[..., 3].any()


def test_exr_keeps_light_without_alpha_and_light_above_one():
    samples = np.float32([[[0.5, 0, 0, 0.5], [0.8, 0.3, 0.1, 0], [4, 0.25, -1, 1], [0.05, 0.2, 0.6, 0.25]]])
    result = read(exr(samples))
    same(result.color[0, 0], [65535, 0, 0, 32768])
    color = result.color / 65535
    near(decode(color[..., :3]) * color[..., 3:] + result.glow[..., :3], np.maximum(samples[..., :3], 0), 1e-4)
    assert result.color_note == "" and read(exr(samples[:, :1])).glow is None


def test_exr_chromaticities_are_followed():
    light = np.float32(opaque(CODES / 2))
    result = read(exr(light, primaries=P3 + D65))
    shows(result, to_srgb_primaries(light[..., :3], P3))
    assert "chromaticities" in result.color_note and set(result.chunks) == {"gAMA", "cHRM"}
    assert read(exr(light, primaries=SRGB + D65)).notes == ""


def test_tiff_floats_are_linear_and_associated_alpha_is_divided_out():
    shows(read(tiff(np.float32(CODES))), CODES)
    same(read(tiff(np.uint16([[[100, 200, 0, 400]]]), [1])).color, [[[16384, 32768, 0, 400]]])


MASK = noise(16, 16, seed=2)


@pytest.mark.parametrize(
    "mask, options, expected",
    [
        (png(MASK), {}, MASK[..., 3]),
        (png(GREYS, gama(1)), {}, GREYS[..., 0]),
        (png(opaque(GREYS)), {}, GREYS[..., 0]),
        (png(GREYS * np.uint16(257)), {"invert": 1}, 255 - GREYS[..., 0]),
        (png(MASK), {"channel": "luminance"}, np.round(MASK[..., :3] @ [0.2126, 0.7152, 0.0722])),
        (png(MASK), {"channel": "red"}, MASK[..., 0]),
        (png(MASK), {"channel": "green"}, MASK[..., 1]),
        (png(MASK), {"channel": "blue"}, MASK[..., 2]),
        (png(opaque(GREYS)), {"channel": "alpha"}, np.full((16, 16), 255)),
    ],
    ids=range(9),
)
def test_opacity_comes_from_a_second_image(mask, options, expected):
    result = read(png(RGBA[..., :3]), opacity=mask, **options)
    same(result.samples, np.dstack([RGBA[..., :3], expected]))
    assert result.alpha == "straight"


def test_replaced_alpha_is_first_divided_out_of_premultiplied_colour():
    color, mask = tga32(np.uint8([[[20, 40, 0, 51]]]), 8, 4), png(np.uint8([[[200]]]))
    same(read(color, opacity=mask).color, [[[100, 200, 0, 200]]])
    assert read(color, opacity=mask, alpha="premultiplied").samples.tolist() == [[[20, 40, 0, 200]]]


def test_a_png_that_fringe_premultiplied_is_divided_in_the_space_it_names():
    files = [png(np.uint8([[[0, 64, 128, 128]]]), chunk(b"prEM", space)) for space in (b"encoded", b"linear")]
    expected = [[0, 128, 255], np.round(255 * encode(decode(np.array([0, 64, 128]) / 255) * 255 / 128))]
    for options in ({}, {"opacity": png(np.uint8([[[200]]]))}):
        near([result.color[0, 0, :3] for result in read_all(files, **options)], expected, 0)


def test_an_opacity_image_that_does_not_fit_is_named():
    error = refusal(png(RGBA), opacity=png(noise(5, 7)))
    assert "mask.picture: the opacity image is 7x5" in error and "0.picture is 16x16" in error
    assert "mask.picture: the image has no alpha" in refusal(png(RGBA), opacity=png(GREYS), channel="alpha")
    assert "mask.picture: the file is empty" in refusal(png(RGBA), opacity=b"")
