// TIFF, through libtiff. Samples are taken from the strips or tiles as they are, because libtiff's own
// conversion to RGBA cuts them to 8 bits and premultiplies them.
#include <Imath/half.h>

#include <algorithm>
#include <cstring>

#include "codecs/color_tags/declare.h"
#include "codecs/formats/texel_layout.h"
#include "codecs/formats/tiff_file.h"

namespace fringe {
namespace {

struct Layout {
    Size extent;
    Size block;  // a strip or a tile
    int bits = 0;
    bool floating = false;
    int photometric = 0;
    int samples = 0;
    int color_samples = 0;
    bool planar = false;
    int alpha_sample = -1;
    int alpha_kind = EXTRASAMPLE_UNSPECIFIED;
};

// The first extra sample that is called alpha, or else the first.
void find_alpha(const TiffFile& tiff, Layout& layout) {
    if (layout.samples <= layout.color_samples) return;
    layout.alpha_sample = layout.color_samples;
    std::uint16_t count = 0;
    const std::uint16_t* kinds = nullptr;
    TIFFGetField(tiff.handle(), TIFFTAG_EXTRASAMPLES, &count, &kinds);
    for (int i = 0; i < count; ++i) {
        if (kinds[i] == EXTRASAMPLE_UNSPECIFIED) continue;
        layout.alpha_sample = std::max(layout.samples - count + i, layout.color_samples);
        layout.alpha_kind = kinds[i];
        return;
    }
}

Size block_extent(const TiffFile& tiff, Size image) {
    if (!TIFFIsTiled(tiff.handle())) {
        const auto rows = tiff.field<std::uint32_t>(TIFFTAG_ROWSPERSTRIP);
        return {image.width, static_cast<int>(std::clamp<std::uint32_t>(rows, 1, image.height))};
    }
    const Size tile = checked_size(tiff.field<std::uint32_t>(TIFFTAG_TILEWIDTH),
                                   tiff.field<std::uint32_t>(TIFFTAG_TILELENGTH));
    if (tile.area() > std::max<std::uint64_t>(4 * image.area(), 1 << 20))
        fail_damaged("its tiles dwarf the image");
    return tile;
}

void check_sample_type(const TiffFile& tiff, const Layout& layout) {
    const int format = tiff.field<std::uint16_t>(TIFFTAG_SAMPLEFORMAT);
    const bool is_unsigned = format == SAMPLEFORMAT_UINT || format == SAMPLEFORMAT_VOID;
    const int most_bits = layout.photometric == PHOTOMETRIC_PALETTE ? 8 : 16;
    if (is_unsigned && layout.bits >= 1 && layout.bits <= most_bits) return;
    if (layout.floating && (layout.bits == 16 || layout.bits == 32) && most_bits == 16) return;
    fail("Fringe does not read {}-bit {} samples here", layout.bits,
         layout.floating ? "floating-point"
         : is_unsigned   ? "integer"
                         : "signed or complex");
}

Layout read_layout(const TiffFile& tiff) {
    const auto compression = tiff.field<std::uint16_t>(TIFFTAG_COMPRESSION);
    if (!TIFFIsCODECConfigured(compression)) fail("Fringe does not read compression type {}", compression);
    Layout layout{.extent = tiff.extent(),
                  .block = block_extent(tiff, tiff.extent()),
                  .bits = tiff.field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE),
                  .floating = tiff.field<std::uint16_t>(TIFFTAG_SAMPLEFORMAT) == SAMPLEFORMAT_IEEEFP,
                  .photometric = tiff.field<std::uint16_t>(TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_MINISBLACK),
                  .samples = tiff.field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL),
                  .planar = tiff.field<std::uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE};
    if (layout.photometric == PHOTOMETRIC_YCBCR && compression == COMPRESSION_JPEG && !layout.planar) {
        TIFFSetField(tiff.handle(), TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
        layout.photometric = PHOTOMETRIC_RGB;
    }
    if (layout.photometric > PHOTOMETRIC_PALETTE) {
        fail("its colours are {}; Fringe reads RGB, grey and palette TIFF",
             layout.photometric == PHOTOMETRIC_SEPARATED ? "CMYK"
             : layout.photometric == PHOTOMETRIC_YCBCR   ? "YCbCr"
                                                         : "Lab, LogLuv or camera raw");
    }
    layout.color_samples = layout.photometric == PHOTOMETRIC_RGB ? 3 : 1;
    if (layout.samples < layout.color_samples) fail_damaged("it has too few channels");
    if (layout.samples > 64) fail("it has {} channels, and the limit is 64", layout.samples);
    check_sample_type(tiff, layout);
    find_alpha(tiff, layout);
    return layout;
}

template <class Value>
Value load_native(const std::uint8_t* row, std::size_t index) {
    Value value;
    std::memcpy(&value, row + index * sizeof value, sizeof value);
    return value;
}

// Packed depths are scaled to the full range of Sample.
template <class Sample>
Sample sample_at(const std::uint8_t* row, std::size_t index, int bits) {
    if (bits == 8 * sizeof(Sample)) return load_native<Sample>(row, index);
    if constexpr (std::is_floating_point_v<Sample>) {
        return imath_half_to_float(load_native<std::uint16_t>(row, index));
    } else {
        std::uint32_t value = 0;
        for (std::size_t bit = index * bits; bit < (index + 1) * bits; ++bit) {
            value = value << 1 | (row[bit / 8] >> (7 - bit % 8) & 1);
        }
        const std::uint32_t largest = (1U << bits) - 1;
        return static_cast<Sample>((value * full_scale<Sample> + largest / 2) / largest);
    }
}

// `plane` is the sample that a planar row holds.
template <class Sample>
void copy_row(const std::uint8_t* row, std::span<Rgba<Sample>> texels, const Layout& layout, int plane) {
    for (int channel = 0; channel < 4; ++channel) {
        const int sample = channel == 3 ? layout.alpha_sample : std::min(channel, layout.color_samples - 1);
        if (sample < 0 || (layout.planar && sample != plane)) continue;
        const bool inverted = channel < 3 && layout.photometric == PHOTOMETRIC_MINISWHITE;
        for (std::size_t x = 0; x < texels.size(); ++x) {
            const auto value =
                sample_at<Sample>(row, layout.planar ? x : x * layout.samples + sample, layout.bits);
            texels[x][channel] = inverted ? static_cast<Sample>(full_scale<Sample> - value) : value;
        }
    }
}

// The first rows of one strip or tile, as many as `out` holds.
void read_block(const TiffFile& tiff, int left, int top, std::uint16_t plane, std::size_t row_size,
                std::span<std::uint8_t> out) {
    TIFF* const handle = tiff.handle();
    const bool tiled = TIFFIsTiled(handle) != 0;
    const std::uint32_t index =
        tiled ? TIFFComputeTile(handle, left, top, 0, plane) : TIFFComputeStrip(handle, top, plane);
    const bool stored_plain = tiff.field<std::uint16_t>(TIFFTAG_COMPRESSION) == COMPRESSION_NONE;
    if (stored_plain && TIFFGetStrileByteCount(handle, index) < out.size()) fail_too_few_pixels();
    // libtiff 4.7 zeroes all that it fails to fill, so a huge block must first show that it holds a part.
    constexpr std::size_t huge = 4 << 20;
    const std::size_t part = out.size() / row_size / 16 * row_size;
    if (!stored_plain && out.size() > huge && part > 0)
        read_block(tiff, left, top, plane, row_size, out.first(part));
    const auto read = tiled ? TIFFReadEncodedTile : TIFFReadEncodedStrip;
    tiff.check(read(handle, index, out.data(), std::ssize(out)) == std::ssize(out));
}

template <class Sample>
Stored<Sample> read_samples(const TiffFile& tiff, const Layout& layout) {
    const auto [width, height] = layout.extent;
    const int planes = layout.planar ? std::max(layout.color_samples, layout.alpha_sample + 1) : 1;
    const std::size_t row_size =
        (Size{layout.block.width, layout.planar ? 1 : layout.samples}.area() * layout.bits + 7) / 8;
    const std::unique_ptr<std::uint8_t[]> block(new std::uint8_t[row_size * layout.block.height]);
    std::vector<Rgba<Sample>> texels;
    texels.reserve(layout.extent.area());
    for (int top = 0; top < height; top += layout.block.height) {
        const int rows = std::min(layout.block.height, height - top);
        const std::size_t size = row_size * (TIFFIsTiled(tiff.handle()) ? layout.block.height : rows);
        for (int left = 0; left < width; left += layout.block.width) {
            for (int plane = 0; plane < planes; ++plane) {
                read_block(tiff, left, top, static_cast<std::uint16_t>(plane), row_size, {block.get(), size});
                texels.resize(Size{width, top + rows}.area(), {0, 0, 0, full_scale<Sample>});
                for (int y = 0; y < rows; ++y) {
                    const auto row = std::span(texels).subspan(Size{width, top + y}.area() + left,
                                                               std::min(layout.block.width, width - left));
                    copy_row<Sample>(&block[row_size * y], row, layout, plane);
                }
            }
        }
    }
    return {width, height, std::move(texels)};
}

// Entries have 16 bits, though what writers put there is 8 bits widened.
void apply_color_map(Stored<std::uint8_t>& image, const TiffFile& tiff, int bits) {
    const std::uint16_t* map[3] = {};
    if (!TIFFGetField(tiff.handle(), TIFFTAG_COLORMAP, &map[0], &map[1], &map[2]))
        fail_damaged("it has no palette");
    for (Rgba8& texel : image.texels()) {
        const int index = (texel.r * ((1 << bits) - 1) + 127) / 255;
        for (int channel = 0; channel < 3; ++channel)
            texel[channel] = static_cast<std::uint8_t>(map[channel][index] >> 8);
    }
}

StoredImage read_pixels(const TiffFile& tiff, const Layout& layout) {
    if (layout.floating) return read_samples<float>(tiff, layout);
    if (layout.bits > 8) return read_samples<std::uint16_t>(tiff, layout);
    Stored<std::uint8_t> image = read_samples<std::uint8_t>(tiff, layout);
    if (layout.photometric == PHOTOMETRIC_PALETTE) apply_color_map(image, tiff, layout.bits);
    return image;
}

}  // namespace

ImageFile load_tiff(ByteView bytes) {
    const TiffFile tiff(bytes.size(), [&](std::uint64_t offset, void* out, std::size_t size) {
        std::memcpy(out, bytes.data() + offset, size);
    });
    const Layout layout = read_layout(tiff);
    ImageFile file{.samples = read_pixels(tiff, layout)};
    file.form.grey = layout.photometric <= PHOTOMETRIC_MINISBLACK;
    replace_non_finite(file);
    apply_orientation(file.samples, tiff.field<std::uint16_t>(TIFFTAG_ORIENTATION));
    file.has_alpha = layout.alpha_sample >= 0;
    if (file.has_alpha && layout.alpha_kind == EXTRASAMPLE_UNSPECIFIED) adopt_spare_channel(file);
    if (layout.alpha_kind == EXTRASAMPLE_ASSOCALPHA) file.alpha = Alpha::premultiplied;
    if (!TIFFLastDirectory(tiff.handle()))
        file.notes.emplace_back("The file holds several images; the first is used.");

    std::uint32_t icc_size = 0;
    const std::uint8_t* icc = nullptr;
    TIFFGetField(tiff.handle(), TIFFTAG_ICCPROFILE, &icc_size, &icc);
    if (!declare_icc_profile(file, {icc, icc_size}) && layout.floating) declare_linear(file);
    return file;
}

void check_tiff_extent(const Path& path) {
    const TiffFile opened(facts_of(path).size, [&](std::uint64_t offset, void* out, std::size_t count) {
        std::ranges::copy(peek_file(path, count, offset), static_cast<std::uint8_t*>(out));
    });
}

}  // namespace fringe
