// Unfiltering looks serial: each pixel is predicted from those to its left and above. But a tile needs only
// the tiles to its left and above, so all those on a diagonal are done at once.
#include "codecs/formats/png_pixels.h"

#include <algorithm>
#include <cstring>

#include "codecs/byte_writer.h"
#include "codecs/png_filter.h"
#include "core/parallel.h"
#include "core/texel_math.h"

namespace fringe {
namespace {

constexpr Size tile_extent{512, 64};  // small enough to stay in a core's cache

// One of Adam7's seven sparse images, or the whole image.
struct Pass {
    int left, top, step_x, step_y;
    Size extent;
    std::size_t offset;    // in the inflated data
    std::size_t row_size;  // with the byte that names the row's filter

    std::size_t end() const { return offset + row_size * extent.height; }
};

std::size_t bytes_of_pixels(const PngLayout& layout, std::size_t count) {
    return (count * channel_count(layout.color_type) * layout.depth + 7) / 8;
}

std::vector<Pass> passes_of(const PngLayout& layout) {
    std::vector<Pass> passes{{0, 0, 1, 1}};
    if (layout.interlaced)
        passes = {{0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8}, {2, 0, 4, 4},
                  {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}};
    std::size_t offset = 0;
    for (Pass& pass : passes) {
        pass.extent = {(layout.extent.width - pass.left + pass.step_x - 1) / pass.step_x,
                       (layout.extent.height - pass.top + pass.step_y - 1) / pass.step_y};
        if (pass.extent.area() == 0) pass.extent = {};
        pass.row_size = 1 + bytes_of_pixels(layout, pass.extent.width);
        pass.offset = offset;
        offset = pass.end();
    }
    return passes;
}

Inflated inflate_rows(std::span<const ByteView> stream, std::size_t needed, Wrapper wrapper,
                      std::size_t size) {
    if (needed > size * max_deflate_ratio) fail_too_few_pixels();
    Bytes joined;
    if (stream.size() > 1) {
        reserve_large(joined, size);
        for (const ByteView piece : stream) append_bytes(joined, piece);
    }
    // Some writers pad the rows, and every other reader lets them.
    constexpr std::size_t padding = 1 << 20;
    Inflated rows = inflate(joined.empty() ? stream[0] : joined, needed + padding, "the pixel data", wrapper);
    if (rows.bytes.size() < needed) fail_too_few_pixels();
    return rows;
}

// Writes `count` texels, `step` apart.
template <class Sample>
void unpack_pixels(const PngLayout& layout, const std::uint8_t* in, int count, Rgba<Sample>* out, int step) {
    const int depth = layout.depth;
    const int channels = channel_count(layout.color_type);
    if (depth == 8 && channels == 4 && step == 1) return void(std::memcpy(out, in, count * sizeof(Rgba8)));
    const auto sample = [=](int i) {
        return static_cast<Sample>(sizeof(Sample) == 2 ? in[2 * i] << 8 | in[2 * i + 1] : in[i]);
    };
    const auto fill = [=](auto texel_at) {
        for (int x = 0; x < count; ++x) out[x * step] = texel_at(x, x * channels);
    };
    constexpr Sample opaque = full_scale<Sample>;
    const int scale = depth < 8 && layout.color_type == PngColorType::grey ? 255 / ((1 << depth) - 1) : 1;
    if (depth < 8) {
        fill([=](int x, int) {
            const int bits = in[x * depth / 8] >> (8 - depth - x * depth % 8) & ((1 << depth) - 1);
            const auto grey = static_cast<Sample>(bits * scale);
            return Rgba<Sample>{grey, grey, grey, opaque};
        });
    } else if (channels <= 2) {
        fill([=](int, int i) {
            return Rgba<Sample>{sample(i), sample(i), sample(i), channels == 2 ? sample(i + 1) : opaque};
        });
    } else {
        fill([=](int, int i) {
            return Rgba<Sample>{sample(i), sample(i + 1), sample(i + 2),
                                channels == 4 ? sample(i + 3) : opaque};
        });
    }
    for (int x = 0; layout.color_key && x < count; ++x) {
        Rgba<Sample>& texel = out[x * step];
        const Rgba16 key = *layout.color_key;
        if (texel.r == key.r * scale && texel.g == key.g * scale && texel.b == key.b * scale) texel.a = 0;
    }
}

template <class Sample>
void decode_pass(const PngLayout& layout, const Pass& pass, std::uint8_t* rows, Stored<Sample>& image) {
    const Bytes zeros(pass.row_size);
    const auto decode_tile = [&](int left, int top) {
        const int right = std::min(left + tile_extent.width, pass.extent.width);
        const std::size_t begin = bytes_of_pixels(layout, left);
        for (int y = top; y < std::min(top + tile_extent.height, pass.extent.height); ++y) {
            std::uint8_t* row = rows + pass.offset + y * pass.row_size + 1;
            unfilter_png_row(row[-1], row, y == 0 ? zeros.data() : row - pass.row_size,
                             bytes_of_pixels(layout, 1), begin, bytes_of_pixels(layout, right));
            unpack_pixels(layout, row + begin, right - left,
                          &image.at(pass.left + left * pass.step_x, pass.top + y * pass.step_y), pass.step_x);
        }
    };
    const int across = (pass.extent.width + tile_extent.width - 1) / tile_extent.width;
    const int down = (pass.extent.height + tile_extent.height - 1) / tile_extent.height;
    for (int diagonal = 0; diagonal < across + down - 1; ++diagonal) {
        const int first = std::max(diagonal - down + 1, 0);
        parallel_for(std::min(diagonal + 1, across) - first, 1, [&](int begin, int end) {
            for (int column = first + begin; column < first + end; ++column)
                decode_tile(column * tile_extent.width, (diagonal - column) * tile_extent.height);
        });
    }
}

template <class Sample>
Stored<Sample> decode(const PngLayout& layout, std::span<const ByteView> stream, Wrapper wrapper) {
    const std::vector<Pass> passes = passes_of(layout);
    std::size_t size = 0;
    for (const ByteView piece : stream) size += piece.size();
    Inflated rows;
    Stored<Sample> image;
    // Another core can clear the image's pages meanwhile, unless the header claims suspiciously many.
    const bool plausible = layout.extent.area() * sizeof(Rgba<Sample>) / 100 < size;
    parallel_for(plausible ? 2 : 1, 1, [&](int begin, int end) {
        if (begin == 0) rows = inflate_rows(stream, passes.back().end(), wrapper, size);
        if (end == 2 || !plausible)
            image = large_image<Stored<Sample>>(layout.extent.width, layout.extent.height);
    });
    for (const Pass& pass : passes) decode_pass(layout, pass, rows.bytes.data(), image);
    return image;
}

}  // namespace

StoredImage decode_png_pixels(const PngLayout& layout, std::span<const ByteView> stream, Wrapper wrapper) {
    if (layout.depth == 16) return decode<std::uint16_t>(layout, stream, wrapper);
    return decode<std::uint8_t>(layout, stream, wrapper);
}

}  // namespace fringe
