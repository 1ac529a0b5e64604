// libdeflate inflates; stb_image unfilters, deinterlaces and unpacks.
//
// Unfiltering is most of the work, and looks serial: each pixel is predicted from those to its left and
// above. But a tile given its finished left column and top row is a PNG in its own right, so all the tiles
// on a diagonal can be decoded at once.
#include "codecs/formats/png_pixels.h"

#include <algorithm>
#include <array>

#include "codecs/byte_writer.h"
#include "codecs/formats/header_builder.h"
#include "codecs/formats/stb_decoder.h"
#include "codecs/formats/texel_layout.h"
#include "codecs/png_chunks.h"
#include "core/parallel.h"

namespace fringe {
namespace {

constexpr Size tile_extent{512, 64};  // small enough to stay in a core's cache

// A row starts with a byte that names its filter.
std::size_t row_size(const PngLayout& layout, std::size_t width) {
    return 1 + (width * layout.channels() * layout.depth + 7) / 8;
}

std::uint64_t filtered_size(const PngLayout& layout) {
    const auto pass = [&](int left, int top, int step_x, int step_y) -> std::uint64_t {
        const std::uint64_t height = (layout.extent.height - top + step_y - 1) / step_y;
        const int width = (layout.extent.width - left + step_x - 1) / step_x;
        return width == 0 ? 0 : height * row_size(layout, width);
    };
    if (!layout.interlaced) return pass(0, 0, 1, 1);
    return pass(0, 0, 8, 8) + pass(4, 0, 8, 8) + pass(0, 4, 4, 8) + pass(2, 0, 4, 4) + pass(0, 2, 2, 4) +
           pass(1, 0, 2, 2) + pass(0, 1, 1, 2);
}

std::size_t total_size(std::span<const ByteView> pieces) {
    std::size_t size = 0;
    for (const ByteView piece : pieces) size += piece.size();
    return size;
}

Inflated inflate_rows(const PngLayout& layout, std::span<const ByteView> stream, Wrapper wrapper) {
    const std::uint64_t needed = filtered_size(layout);
    if (needed > total_size(stream) * max_deflate_ratio) fail_too_few_pixels();
    Bytes joined;
    if (stream.size() > 1) {
        joined.reserve(total_size(stream));
        for (const ByteView piece : stream) append_bytes(joined, piece);
    }
    // Some writers pad the rows, and every other reader lets them.
    constexpr std::size_t padding = 1 << 20;
    Inflated rows = inflate(joined.empty() ? stream[0] : joined, needed + padding, "the pixel data", wrapper);
    if (rows.bytes.size() < needed) fail_too_few_pixels();
    rows.bytes = rows.bytes.first(needed);
    return rows;
}

// stb_image is given the least of a PNG that makes it ask for the rows. It does not read checksums.
template <class Sample>
Stored<Sample> decode_rows(const PngLayout& layout, Size extent, std::span<std::uint8_t> rows) {
    HeaderBuilder file(Endian::big);
    const auto add = [&](std::string_view type, ByteView data) {
        file.u32(std::ssize(data)).text(type).append(data).u32(0);
    };
    HeaderBuilder header(Endian::big);
    header.u32(extent.width).u32(extent.height).u8(layout.depth).u8(static_cast<int>(layout.color_type));
    file.text(png_file_signature);
    add("IHDR", header.zeros(2).u8(layout.interlaced ? 1 : 0).bytes());
    if (layout.color_type == PngColorType::indexed) add("PLTE", identity_palette(3));
    if (!layout.color_key.empty()) add("tRNS", layout.color_key);
    add("IDAT", Bytes(1));
    add("IEND", {});
    return stb_decode<Sample>({file.bytes()}, extent, rows);
}

// A decoded texel as the file would hold it unfiltered. Bytes past the pixel's size are zero.
template <class Sample>
std::array<std::uint8_t, 8> as_pixel(const PngLayout& layout, Rgba<Sample> texel) {
    if (!layout.is_rgb()) texel.g = texel.a;
    std::array<std::uint8_t, 8> bytes{};
    std::size_t size = 0;
    for (int channel = 0; channel < layout.channels(); ++channel) {
        if (sizeof(Sample) == 2) bytes[size++] = static_cast<std::uint8_t>(texel[channel] >> 8);
        bytes[size++] = static_cast<std::uint8_t>(texel[channel]);
    }
    return bytes;
}

// What a row's filter predicts for its first pixel, which has nothing to its left.
int predict_first(int filter, int above) {
    enum Filter { up = 2, average = 3, paeth = 4 };
    return filter == up || filter == paeth ? above : filter == average ? above / 2 : 0;
}

// The tiles to the left and above must be finished.
template <class Sample>
void decode_tile(const PngLayout& layout, ByteView rows, int left, int top, Stored<Sample>& image) {
    const int right = std::min(left + tile_extent.width, image.width());
    const int bottom = std::min(top + tile_extent.height, image.height());
    const int first_x = std::max(left - 1, 0);
    const int first_y = std::max(top - 1, 0);
    const Size padded{right - first_x, bottom - first_y};
    const std::size_t pixel_size = layout.channels() * sizeof(Sample);
    const auto finished = [&](int x, int y) {
        return as_pixel(layout, y < 0 ? Rgba<Sample>{} : image.at(x, y));
    };

    Bytes tile_rows;
    tile_rows.reserve(padded.height * row_size(layout, padded.width));
    if (top > 0) {
        tile_rows.push_back(0);
        for (int x = first_x; x < right; ++x)
            append_bytes(tile_rows, ByteView(finished(x, first_y)).first(pixel_size));
    }
    for (int y = top; y < bottom; ++y) {
        const ByteView row = rows.subspan(y * row_size(layout, image.width()));
        tile_rows.push_back(row[0]);
        if (left > 0) {
            const auto pixel = finished(first_x, y);
            const auto above = finished(first_x, y - 1);
            for (std::size_t i = 0; i < pixel_size; ++i) {
                tile_rows.push_back(static_cast<std::uint8_t>(pixel[i] - predict_first(row[0], above[i])));
            }
        }
        append_bytes(tile_rows, row.subspan(1 + left * pixel_size, (right - left) * pixel_size));
    }

    const Stored<Sample> tile = decode_rows<Sample>(layout, padded, tile_rows);
    for (int y = top; y < bottom; ++y) {
        std::copy_n(&tile.at(left - first_x, y - first_y), right - left, &image.at(left, y));
    }
}

template <class Sample>
Stored<Sample> decode_in_tiles(const PngLayout& layout, std::span<const ByteView> stream, Wrapper wrapper) {
    Inflated rows;
    Stored<Sample> image;
    // Another core can clear the image's pages meanwhile, unless the header claims suspiciously many.
    const bool plausible = layout.extent.area() * sizeof(Rgba<Sample>) / 100 < total_size(stream);
    parallel_for(plausible ? 2 : 1, 1, [&](int begin, int end) {
        if (begin == 0) rows = inflate_rows(layout, stream, wrapper);
        if (end == 2 || !plausible) image = Stored<Sample>(layout.extent.width, layout.extent.height);
    });

    const int across = (image.width() - 1) / tile_extent.width + 1;
    const int down = (image.height() - 1) / tile_extent.height + 1;
    for (int diagonal = 0; diagonal < across + down - 1; ++diagonal) {
        const int first = std::max(diagonal - down + 1, 0);
        parallel_for(std::min(diagonal + 1, across) - first, 1, [&](int begin, int end) {
            for (int column = first + begin; column < first + end; ++column) {
                decode_tile(layout, rows.bytes, column * tile_extent.width,
                            (diagonal - column) * tile_extent.height, image);
            }
        });
    }
    return image;
}

template <class Sample>
Stored<Sample> decode(const PngLayout& layout, std::span<const ByteView> stream, Wrapper wrapper) {
    if (!layout.interlaced && layout.depth >= 8) return decode_in_tiles<Sample>(layout, stream, wrapper);
    return decode_rows<Sample>(layout, layout.extent, inflate_rows(layout, stream, wrapper).bytes);
}

}  // namespace

StoredImage decode_png_pixels(const PngLayout& layout, std::span<const ByteView> stream, Wrapper wrapper) {
    if (layout.depth == 16) return decode<std::uint16_t>(layout, stream, wrapper);
    return decode<std::uint8_t>(layout, stream, wrapper);
}

}  // namespace fringe
