"""Every format gives the samples it holds, judged by another reader or by what was written."""

import io
import os
import struct
import subprocess
import zlib

import numpy as np
import png as pypng
import pytest
from PIL import Image, ImageOps
from reading import near, pillow, read, read_all, read_paths, refusal, same
from writing import bgra, bmp, chunk, exr, exr_header, exr_lines, noise, opaque, patched
from writing import png, png_rows, psd, raw_png, saved, tga, tga32, tiff

RGBA = noise()
RGB = noise(channels=3)


def pypng_samples(data):
    """What pypng reads, widened to RGBA at 8 or 16 bits."""
    reader = pypng.Reader(bytes=data)
    width, height, rows, info = reader.read()
    samples = np.array(list(rows)).reshape(height, width, -1)
    if reader.colormap:
        return np.array(reader.palette("force"), np.uint8)[samples[..., 0]]
    depth = info["bitdepth"]
    scaled = (samples * (1 if depth == 16 else 255 // (2**depth - 1))).astype(np.uint16 if depth == 16 else np.uint8)
    result = opaque(scaled[..., : 1 if info["greyscale"] else 3])
    if info["alpha"]:
        result[..., 3] = scaled[..., -1]
    elif "transparent" in info:
        result[(samples == info["transparent"]).all(axis=2), 3] = 0
    return result


def test_every_pngsuite_file_gives_its_exact_samples(sample_data):
    paths = sorted((sample_data / "pngsuite").glob("*.png"))
    assert len(paths) > 150
    for path, result in zip(paths, read_paths(paths)):
        expected = pypng_samples(path.read_bytes())
        assert (path.name, result.error, result.samples.dtype) == (path.name, "", expected.dtype)
        same(result.samples, expected)


def test_fix_with_nothing_to_do_keeps_the_samples_and_colours_of_every_pngsuite_file(sample_files, fringe, tmp_path):
    paths = sample_files("pngsuite/*.png")
    fringe("fix", *paths, "--unmatte", "off", "--bleed", "off", "-o", "out")
    for before, after in zip(read_paths(paths), read_paths([tmp_path / "out" / path.name for path in paths])):
        same(after.samples, before.samples)
        assert after.chunks == before.chunks


def test_png_of_every_depth_and_awkward_size_is_exact_interlaced_or_not():
    files = []
    for planes, depth in [(1, 1), (1, 2), (1, 4), (1, 8), (1, 16), (2, 8), (2, 16), (3, 8), (3, 16), (4, 8), (4, 16)]:
        for width, height in [(1, 1), (1, 9), (9, 1), (13, 6)]:
            for interlace in (False, True):
                samples = noise(height, width, planes, np.uint16) >> (16 - depth)
                key = {"transparent": tuple(map(int, samples[0, 0]))} if planes % 2 else {}
                kind = {"greyscale": planes < 3, "alpha": planes % 2 == 0, "bitdepth": depth, "interlace": interlace}
                stream = io.BytesIO()
                pypng.Writer(width, height, chunk_limit=40, **kind, **key).write(stream, samples.reshape(height, -1).tolist())
                files.append(stream.getvalue())
    for data, result in zip(files, read_all(files)):
        same(result.samples, pypng_samples(data))
        assert result.alpha == "straight"


@pytest.mark.parametrize("depth, color_type, pixel_size", [(8, 0, 1), (8, 3, 1), (8, 4, 2), (8, 2, 3), (8, 6, 4), (16, 0, 2), (16, 6, 8)])
def test_every_row_filter_carries_across_the_tiles_of_a_large_png(depth, color_type, pixel_size):
    for first_filter in (2, 4):
        rows = noise(131, 1 + 1030 * pixel_size, 1)[..., 0]
        rows[:, 0] %= 5
        rows[0, 0] = first_filter
        palette = chunk(b"PLTE", noise(1, 256, 3).tobytes()) if color_type == 3 else b""
        data = raw_png(1030, 131, depth, color_type, zlib.compress(rows.tobytes(), 0), palette)
        samples = read(data).samples
        if depth == 8:
            same(samples, pillow(data))
        elif color_type == 0:
            same(samples[..., 0], Image.open(io.BytesIO(data)))
        else:
            same(samples >> 8, pillow(data))  # Pillow keeps the high bytes


def test_a_palette_keeps_the_colour_under_transparent_entries():
    palette = chunk(b"PLTE", bytes([9, 8, 7, 6, 5, 4, 3, 2, 1])) + chunk(b"tRNS", bytes([0, 128]))
    result = read(raw_png(3, 1, 2, 3, zlib.compress(bytes([0, 0b00011000])), palette))
    same(result.samples, [[[9, 8, 7, 0], [6, 5, 4, 128], [3, 2, 1, 255]]])


def test_a_png_key_ignores_bits_above_the_depth():
    result = read(raw_png(2, 1, 1, 0, zlib.compress(b"\0\x80"), chunk(b"tRNS", b"\0\xff")))
    same(result.samples[0, :, 3], [0, 255])


def test_png_tolerates_padded_rows_and_bytes_after_its_end():
    same(read(raw_png(7, 5, 8, 6, zlib.compress(png_rows(RGBA) + bytes(50))) + b"more").samples, RGBA)


def test_apple_cgbi_is_premultiplied_bgra():
    rows = zlib.compress(b"\0" + bytes([10, 20, 100, 128]))[2:-4]
    result = read(raw_png(1, 1, 8, 6, rows, first=chunk(b"CgBI", b"\x50\0\x20\2")))
    assert result.alpha == "premultiplied" and "CgBI" in result.notes
    same(result.samples, [[[100, 20, 10, 128]]])
    same(result.color, [[[199, 40, 20, 128]]])


def test_png_text_is_found_in_each_kind_of_chunk():
    files = [
        png(RGBA, chunk(b"tEXt", b"keyboard\0no"), chunk(b"tEXt", b"key\0caf\xe9")),
        png(RGBA, chunk(b"zTXt", b"key\0\0" + zlib.compress(b"caf\xe9"))),
        png(RGBA, chunk(b"iTXt", b"key\0\0\0fr\0cle\0" + "café".encode())),
        png(RGBA, chunk(b"iTXt", b"key\0\1\0\0\0" + zlib.compress("café".encode()))),
        png(RGBA),
        tga32(RGBA),
    ]
    assert [(r.error, r.text) for r in read_all(files, text="key")] == [("", "café")] * 4 + [("", None)] * 2


def test_truevisions_files_are_opaque_and_agree_with_each_other(sample_data):
    paths = sorted((sample_data / "tga").glob("*.tga"))
    assert len(paths) == 8
    color, grey = (pillow((sample_data / "tga" / name).read_bytes()) for name in ("utc24.tga", "ubw8.tga"))
    for path, result in zip(paths, read_paths(paths)):
        assert (result.error, result.alpha, result.notes) == ("", "none", "")
        same(result.samples, grey if "bw" in path.name else color)


def test_the_sample_cutouts_agree_with_pillow(sample_data):
    paths = [sample_data / "cutouts" / name for name in ("tree_xna.tga", "grass_xna.tga", "pixel_characters.png")]
    for path, result in zip(paths, read_paths(paths)):
        same(result.samples, pillow(path.read_bytes()))


def test_tga_as_pillow_writes_it():
    flat = Image.fromarray(RGBA.repeat(3, axis=1))
    images = [flat, flat.convert("RGB"), flat.convert("L"), flat.convert("LA"), flat.convert("RGB").quantize(20)]
    cases = [(image, rle, way) for image in images for rle in (False, True) for way in (1, -1)]
    files = [saved(image, "TGA", rle=rle, orientation=way, id_section=b"note") for image, rle, way in cases]
    for (image, _, _), result in zip(cases, read_all(files)):
        same(result.samples, image.convert("RGBA"))


def test_tga_may_run_right_to_left_and_across_rows():
    same(read(tga(7, 5, 32, bgra(RGBA), descriptor=0x18)).samples, RGBA[::-1, ::-1])
    same(read(tga(2, 2, 8, bytes([0x82, 7, 0x00, 9]), kind=11)).samples[..., 0], [[7, 7], [7, 9]])


def test_a_16_bit_tga_uses_its_attribute_bit_only_if_declared():
    pixels = struct.pack("<2H", 0xFC00, 0x001F)
    same(read(tga(2, 1, 16, pixels, descriptor=1)).samples, [[[255, 0, 0, 255], [0, 0, 255, 0]]])
    same(read(tga(2, 1, 16, pixels, descriptor=0)).samples, [[[255, 0, 0, 255], [0, 0, 255, 255]]])
    same(read(tga(1, 1, 16, pixels[2:], descriptor=1)).samples, [[[0, 0, 255, 255]]])


def test_a_tga_colour_map_may_start_late_and_hold_alpha():
    color_map = (300, 7, 32, bgra(RGBA[0]))
    same(read(tga(2, 1, 16, struct.pack("<2H", 306, 300), 1, 0x28, color_map=color_map)).samples, RGBA[:1, [6, 0]])
    same(read(tga(7, 5, 32, bgra(RGBA), 2, 0x28, color_map=color_map)).samples, RGBA)


@pytest.mark.parametrize(
    "bits, alpha_type, varies, alpha, note",
    [
        (8, None, True, "straight", ""),
        (8, None, False, "straight", ""),
        (0, None, True, "straight", "declares no alpha"),
        (0, None, False, "none", ""),
        (0, 0, True, "straight", "declares no alpha"),
        (8, 0, True, "none", "is not alpha"),
        (8, 1, True, "none", "is not alpha"),
        (8, 2, True, "none", "is not alpha"),
        (8, 2, False, "none", ""),
        (8, 3, False, "straight", ""),
        (0, 3, True, "straight", ""),
        (8, 4, True, "premultiplied", ""),
    ],
)
def test_what_the_fourth_channel_of_a_tga_means(bits, alpha_type, varies, alpha, note):
    samples = RGBA if varies else RGBA * np.uint8([1, 1, 1, 0])
    result = read(tga32(samples, bits, alpha_type))
    assert result.alpha == alpha and note in result.notes and bool(note) == bool(result.notes)
    same(result.samples, opaque(samples[..., :3]) if alpha == "none" else samples)


def test_input_alpha_reclaims_a_channel_that_a_tga_disowns():
    result = read(tga32(RGBA, 8, 2), alpha="straight")
    same(result.samples, RGBA)
    assert result.notes == ""


def test_bmp_as_pillow_writes_it():
    image = Image.fromarray(RGB)
    images = [image, image.convert("L"), image.convert("1"), image.quantize(20), Image.fromarray(RGBA)]
    for image, result in zip(images, read_all([saved(image, "BMP") for image in images])):
        same(result.samples, image.convert("RGBA"))
        assert ("declares no alpha" in result.notes) == (image.mode == "RGBA")


@pytest.mark.parametrize("header_size", [56, 108, 124])
def test_bmp_alpha_masks_in_each_header_with_a_gap_before_the_pixels(header_size):
    masks = struct.pack("<4I", 0xFF000000, 0xFF0000, 0xFF00, 0xFF).ljust(header_size - 40, b"\0")
    result = read(bmp(7, -5, 32, RGBA[..., ::-1].tobytes(), 3, masks, b"gap"))
    same(result.samples, RGBA)
    assert (result.alpha, result.notes) == ("straight", "")


def test_bmp_of_16_bits_of_unused_alpha_and_of_os2():
    masks = struct.pack("<3I", 0xF800, 0x07E0, 0x001F)
    same(read(bmp(2, 1, 16, b"\xe0\x07\x1f\xf8", 3, b"", masks)).samples, [[[0, 255, 0, 255], [255, 0, 255, 255]]])
    same(read(bmp(1, 1, 32, bytes([1, 2, 3, 0]))).samples, [[[3, 2, 1, 255]]])
    core = b"BM" + struct.pack("<I4xIIHHHH", 36, 32, 12, 2, 1, 1, 1) + bytes([1, 2, 3, 4, 5, 6, 0x80, 0, 0, 0])
    same(read(core).samples, [[[6, 5, 4, 255], [3, 2, 1, 255]]])


def test_bmp_runs_literals_and_jumps():
    greys = b"".join(bytes([level] * 4) for level in range(16))
    eight = bytes([2, 5, 0, 3, 1, 2, 3, 0, 0, 0, 0, 2, 3, 0, 2, 9, 0, 1])
    four = bytes([2, 0x55, 0, 3, 0x12, 0x30, 0, 0, 0, 2, 3, 0, 2, 0x99, 0, 1])
    for result in read_all([bmp(5, 2, 8, eight, 1, b"", greys), bmp(5, 2, 4, four, 2, b"", greys)]):
        same(result.samples[..., 0], [[0, 0, 0, 9, 9], [5, 5, 1, 2, 3]])


@pytest.mark.parametrize("interlace", [False, True])
def test_gif_keeps_the_colour_of_its_transparent_index(interlace):
    data = saved(Image.fromarray(noise(20, 17, 3)).quantize(30), "GIF", transparency=3, interlace=interlace)
    result = read(data)
    same(result.samples, pillow(data))
    assert result.samples[result.samples[..., 3] == 0].any() and result.alpha == "straight"


def test_a_gif_frame_smaller_than_its_canvas_has_a_transparent_surround():
    data = saved(Image.fromarray(RGB).quantize(8), "GIF")
    corner = data.index(b",\0\0\0\0\7\0") + 1
    result = read(patched(patched(data, 6, struct.pack("<2H", 10, 9)), corner, struct.pack("<2H", 1, 2)))
    same(result.samples, np.pad(pillow(data), ((2, 2), (1, 2), (0, 0))))


@pytest.mark.parametrize("format", ["GIF", "PNG", "WEBP", "TIFF"])
def test_of_several_frames_the_first_is_read_with_a_note(format):
    data = saved(RGB, format, save_all=True, append_images=[Image.fromarray(255 - RGB)], lossless=True)
    result = read(data)
    same(result.samples, pillow(data))
    assert "first" in result.notes


def smooth(height=24, width=40):
    y, x = np.mgrid[:height, :width]
    return np.dstack([x * 6, y * 10, 255 - x * 3 - y * 4]).astype(np.uint8)


@pytest.mark.parametrize("mode, options", [("RGB", {}), ("RGB", {"progressive": True}), ("L", {}), ("CMYK", {})])
def test_jpeg_agrees_with_libjpeg_to_within_rounding(mode, options):
    data = saved(Image.fromarray(smooth()).convert(mode), "JPEG", subsampling=0, **options)
    result = read(data + b"bytes after the end")
    near(result.samples, pillow(data), 2)
    assert (result.format, result.alpha, "CMYK" in result.notes) == ("JPEG", "none", mode == "CMYK")


@pytest.mark.parametrize("order", ["<", ">"])
def test_jpeg_is_turned_as_exif_says(order):
    start = b"Exif\0\0" + (b"II" if order == "<" else b"MM")
    blocks = [start + struct.pack(order + "HIHHHIH6x", 42, 8, 1, 0x112, 3, 1, way) for way in range(1, 9)]
    files = [saved(smooth(), "JPEG", subsampling=0, exif=block) for block in blocks]
    for data, result in zip(files, read_all(files)):
        near(result.samples, ImageOps.exif_transpose(Image.open(io.BytesIO(data))).convert("RGBA"), 2)
        assert ("EXIF" in result.notes) == (data != files[0])
    assert "EXIF data is damaged" in read(saved(smooth(), "JPEG", exif=blocks[5][:16])).notes


@pytest.mark.parametrize("dtype", [np.uint8, np.uint16])
@pytest.mark.parametrize("packed", [False, True])
def test_psd_loses_the_white_it_was_mixed_with(dtype, packed):
    full = np.iinfo(dtype).max
    straight = noise(dtype=dtype).repeat(3, axis=1)
    straight[..., 3] = np.maximum(straight[..., 3], 1)
    coverage = straight[..., 3:] / full
    mixed = np.dstack([np.round(straight[..., :3] * coverage + full * (1 - coverage)), straight[..., 3]]).astype(dtype)
    for result in read_all([psd(mixed, packed=packed, layer_count=-1), psd(mixed, packed=packed)]):
        same(result.samples[..., 3], straight[..., 3])
        assert (np.abs(result.samples.astype(float) - straight) <= 0.5 / coverage + 0.5).all()
    same(read(psd(mixed[..., :3], packed=packed)).samples, opaque(mixed[..., :3]))
    same(read(psd(mixed[..., :1], mode=1, packed=packed)).samples, opaque(mixed[..., :1]))


def test_psd_that_was_never_mixed_with_white_is_left_alone():
    pale = RGBA | np.uint8([0xF0, 0xF0, 0xF0, 0x80])
    result = read(psd(pale, resources={1006: b"\7Alpha 1"}))
    same(result.samples, pale)
    assert "saved channel" in result.notes
    same(read(psd(RGBA, layer_count=-1)).samples, RGBA)


def test_psd_that_cannot_be_shown_says_why():
    assert "CMYK" in refusal(psd(RGBA, mode=4))
    assert "Maximize Compatibility" in refusal(psd(RGBA, resources={1057: b"\0\0\0\1\0"}))


def test_webp_lossless_and_lossy():
    visible = RGBA | np.uint8([0, 0, 0, 1])
    same(read(saved(visible, "WEBP", lossless=True)).samples, visible)
    for samples, alpha in ((RGBA, "straight"), (RGB, "none")):
        result = read(data := saved(samples, "WEBP"))
        same(result.samples, pillow(data))
        assert result.alpha == alpha


def test_tiff_as_pillow_writes_it():
    image = Image.fromarray(noise(40, 30))
    images = [image, *(image.convert(mode) for mode in ("RGB", "L", "LA", "1")), image.convert("RGB").quantize(20)]
    files = [saved(i, "TIFF", compression=c) for i in images for c in ("raw", "tiff_lzw", "tiff_adobe_deflate", "packbits")]
    files += [saved(image.convert(mode), "TIFF", compression="jpeg") for mode in ("RGB", "YCbCr")]
    for data, result in zip(files, read_all(files)):
        same(result.samples, pillow(data))


def test_a_tiff_strip_so_large_that_a_part_is_tried_first_is_read_whole():
    image = Image.fromarray(noise(43, 50, channels=3)).resize((1200, 1200), Image.NEAREST)
    kinds = [("tiff_lzw", {}), ("tiff_adobe_deflate", {317: 2}), ("packbits", {}), ("jpeg", {})]
    files = [saved(image, "TIFF", compression=kind, tiffinfo=tags, strip_size=1 << 30) for kind, tags in kinds]
    for data, result in zip(files, read_all(files)):
        assert len(Image.open(io.BytesIO(data)).tag_v2[273]) == 1
        assert np.array_equal(result.samples, pillow(data))


def test_tiff_of_every_depth_byte_order_and_layout_is_exact():
    wide = noise(19, 21, dtype=np.uint16)
    images = [(wide >> 8).astype(np.uint8), wide, np.float16(wide / 9999 - 1), np.float32(wide / 9999 - 1)]
    cases = [(i, o, p, t) for i in images for o in "<>" for p in (False, True) for t in (None, 16)]
    for case, result in zip(cases, read_all([tiff(image, [2], *layout) for image, *layout in cases])):
        same(result.samples, case[0])


def test_tiff_alpha_is_what_its_extra_samples_say():
    results = read_all([tiff(RGBA, [kind]) for kind in (0, 1, 2)])
    assert [(r.alpha, bool(r.notes)) for r in results] == [("straight", True), ("premultiplied", False), ("straight", False)]
    five = noise(channels=5)
    same(read(tiff(five, [0, 2])).samples, five[..., [0, 1, 2, 4]])


def test_tiff_orientation_and_inverted_grey():
    same(read(tiff(RGBA, [2], tags={274: [6]})).samples, np.rot90(RGBA, -1))
    same(read(tiff(RGB[..., :1], tags={262: [0]})).samples, opaque(255 - RGB[..., :1]))
    assert "CMYK" in refusal(tiff(RGBA, tags={262: [5]}))


LIGHT = np.float16(noise(70, 9) / 200)


@pytest.mark.parametrize("samples", [LIGHT, np.float32(noise() / 201)])
def test_exr_is_exact_and_premultiplied(samples):
    result = read(exr(samples))
    same(result.samples, samples)
    assert (result.format, result.alpha, result.notes) == ("EXR", "premultiplied", "")


@pytest.mark.parametrize("compression, tolerance", [("zip", 0), ("piz", 0), ("pxr24", 0), ("b44", 0.01), ("dwaa", 0.01)])
def test_exr_tiled_and_compressed(tmp_path, compression, tolerance):
    samples = np.float16(opaque(smooth() / 1024 + 0.25))
    (tmp_path / "in.exr").write_bytes(exr(samples))
    subprocess.run(["exrmaketiled", "-m", "-t", "16", "16", "-z", compression, "in.exr", "out.exr"], cwd=tmp_path, check=True)
    near(read((tmp_path / "out.exr").read_bytes()).samples, samples, tolerance)


def test_exr_of_luminance_and_subsampled_chroma():
    red, green, blue = 0.5, 0.25, 0.125
    y = 0.2126 * red + 0.7152 * green + 0.0722 * blue
    header = exr_header(["BY", "RY", "Y"], False, (-2, 4, 1, 7))
    for name in (b"BY\0", b"RY\0"):
        header = patched(header, header.index(name) + 11, struct.pack("<2i", 2, 2))
    chroma, luminance = np.float16([blue / y - 1] * 2 + [red / y - 1] * 2).tobytes(), np.float16([y] * 4).tobytes()
    near(read(exr_lines(header, 4, [chroma + luminance, luminance] * 2)).samples, [[[red, green, blue, 1]] * 4] * 4, 0.002)


def test_of_an_exr_in_parts_the_first_is_read(tmp_path):
    for name, samples in (("a.exr", LIGHT), ("b.exr", LIGHT / 2)):
        (tmp_path / name).write_bytes(exr(samples))
    subprocess.run(["exrmultipart", "-combine", "-i", "a.exr", "b.exr", "-o", "out.exr"], cwd=tmp_path, check=True)
    result = read((tmp_path / "out.exr").read_bytes())
    same(result.samples, LIGHT)
    assert "several parts" in result.notes


def test_exr_is_shown_in_its_display_window():
    same(read(exr(LIGHT, corner=(-3, 5), display_window=(-4, 3, 8, 75))).samples, np.pad(LIGHT, ((2, 1), (1, 3), (0, 0))))
    cropped = read(exr(LIGHT, corner=(-2, -1), display_window=(0, 0, 3, 3)))
    same(cropped.samples, LIGHT[1:5, 2:6])
    assert "display window" in cropped.notes


def test_exr_grey_layers_and_values_that_are_not_numbers():
    same(read(exr(LIGHT[..., :1], "Y")).samples, opaque(LIGHT[..., :1]))
    names = [f"View.{layer}.{letter}" for layer in ("AO", "Combined") for letter in "RGBA"]
    layered = read(exr(np.dstack([LIGHT / 2, LIGHT]), names))
    same(layered.samples, LIGHT)
    assert "View.Combined" in layered.notes
    broken = read(exr(np.float32([[[np.nan, np.inf, -np.inf, 1]]])))
    same(broken.samples, [[[0, 1, 0, 1]]])
    assert "NaN" in broken.notes


@pytest.mark.posix
def test_names_do_not_decide_the_format_and_stay_text(tmp_path):
    names = ["A B.PNG", "%s{}##.Tga", "\"é'.jpg", os.fsdecode(b"\xff\xfe.TIFF"), "no extension", "a.txt"]
    for name in names:
        (tmp_path / name).write_bytes(tga32(RGBA))
    results = read_paths([tmp_path / name for name in names])
    assert [(r.format, r.listed) for r in results] == [("TGA", "yes")] * 4 + [("TGA", "")] * 2
    for name in names:
        (tmp_path / name).write_bytes(b"")
    for name, result in zip(names, read_paths([tmp_path / name for name in names])):
        assert result.error.endswith(os.fsencode(name).decode(errors="replace") + ": the file is empty")
