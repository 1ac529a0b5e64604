// Strips of rows are filtered and compressed in parallel, and each becomes one IDAT chunk.

#include "codecs/png_writer.h"

#include <libdeflate.h>

#include <algorithm>
#include <cstring>
#include <memory>
#include <new>

#include "codecs/byte_writer.h"
#include "codecs/deflate_join.h"
#include "codecs/png_filter.h"
#include "core/large_vector.h"
#include "core/parallel.h"

namespace fringe {
namespace {

constexpr int compression_level = 4;
// Each strip starts with an empty 32 KB window, so much smaller ones would compress worse.
constexpr int strip_bytes = 1 << 20;

// The pixels as PNG stores them.
struct Raster {
    int width;
    int height;
    int sample_size;
    int channels;
    std::function<void(int y, std::uint8_t* out)> read_row;

    int pixel_size() const { return sample_size * channels; }
    int row_size() const { return pixel_size() * width; }
};

struct Strip {
    Bytes deflated;
    std::uint32_t adler = 1;
    std::size_t filtered_size = 0;
};

class StripCompressor {
public:
    explicit StripCompressor(const Raster& raster)
        : raster_(raster),
          compressor_(libdeflate_alloc_compressor(compression_level), libdeflate_free_compressor) {
        if (!compressor_) throw std::bad_alloc();
    }

    Strip compress(int begin, int end) {
        filter(begin, end);
        deflated_.resize(libdeflate_deflate_compress_bound(compressor_.get(), filtered_.size()));
        deflated_.resize(libdeflate_deflate_compress(compressor_.get(), filtered_.data(), filtered_.size(),
                                                     deflated_.data(), deflated_.size()));
        if (end < raster_.height) reopen_deflate_stream(deflated_);
        return {deflated_, libdeflate_adler32(1, filtered_.data(), filtered_.size()), filtered_.size()};
    }

private:
    void filter(int begin, int end) {
        const int pixel = raster_.pixel_size();
        const std::size_t line = 1 + raster_.row_size();
        Bytes row(pixel + raster_.row_size());
        Bytes above = row;
        if (begin > 0) raster_.read_row(begin - 1, &above[pixel]);
        filtered_.resize(line * (end - begin));
        for (int y = begin; y < end; ++y, row.swap(above)) {
            raster_.read_row(y, &row[pixel]);
            filter_png_row(&row[pixel], &above[pixel], pixel,
                           std::span(filtered_).subspan(line * (y - begin), line));
        }
    }

    const Raster& raster_;
    std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor_;
    Bytes filtered_;
    Bytes deflated_;
};

// One zlib stream, in pieces.
std::vector<Strip> compress_strips(const Raster& raster) {
    const int rows = 1 + strip_bytes / raster.row_size();
    const int count = (raster.height + rows - 1) / rows;
    std::vector<Strip> strips(count);
    parallel_for(count, 1, [&](int begin, int end) {
        StripCompressor compressor(raster);
        for (int i = begin; i < end; ++i)
            strips[i] = compressor.compress(i * rows, std::min((i + 1) * rows, raster.height));
    });
    std::uint32_t adler = 1;
    for (const Strip& strip : strips) adler = join_adler32(adler, strip.adler, strip.filtered_size);
    strips.front().deflated.insert(strips.front().deflated.begin(), {0x78, 0x5e});  // DEFLATE, 32 KB window
    append_big_endian(strips.back().deflated, 4, {adler});
    return strips;
}

Bytes encode(const Raster& raster, std::span<const PngChunk> chunks) {
    Bytes header;
    append_big_endian(header, 4, {raster.width, raster.height});
    append_big_endian(header, 1, {8 * raster.sample_size, raster.channels == 4 ? 6 : 2, 0, 0, 0});
    Bytes png{0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    append_png_chunk(png, "IHDR", header);
    for (const PngChunk& chunk : chunks) append_png_chunk(png, chunk.type, chunk.data);

    constexpr std::size_t chunk_overhead = 12;
    const std::vector<Strip> strips = compress_strips(raster);
    std::size_t size = png.size() + chunk_overhead;
    for (const Strip& strip : strips) size += chunk_overhead + strip.deflated.size();
    reserve_large(png, size);
    for (const Strip& strip : strips) append_png_chunk(png, "IDAT", strip.deflated);
    append_png_chunk(png, "IEND", {});
    return png;
}

template <class Sample>
void pack_row(std::span<const Rgba<Sample>> row, Channels channels, std::uint8_t* out) {
    if (sizeof(Sample) == 1 && channels == Channels::rgba) {
        std::memcpy(out, row.data(), row.size_bytes());
        return;
    }
    const auto put = [&out](Sample sample) {
        if constexpr (sizeof(Sample) == 2) *out++ = static_cast<std::uint8_t>(sample >> 8);
        *out++ = static_cast<std::uint8_t>(sample);
    };
    for (const Rgba<Sample> texel : row) {
        put(texel.r);
        put(texel.g);
        put(texel.b);
        if (channels == Channels::rgba) put(texel.a);
    }
}

template <class Sample>
Raster raster_of(const Straight<Sample>& image, Channels channels) {
    assert(!image.empty());
    return {image.width(), image.height(), sizeof(Sample), static_cast<int>(channels),
            [&image, channels](int y, std::uint8_t* out) { pack_row(image.row(y), channels, out); }};
}

}  // namespace

Bytes encode_png(const Image8& image, std::span<const PngChunk> chunks, Channels channels) {
    return encode(raster_of(image, channels), chunks);
}

Bytes encode_png(const Image16& image, std::span<const PngChunk> chunks, Channels channels) {
    return encode(raster_of(image, channels), chunks);
}

void append_png_chunk(Bytes& png, std::string_view type, ByteView data) {
    append_big_endian(png, 4, {std::ssize(data)});
    const std::size_t start = png.size();
    append_bytes(png, as_bytes(type));
    append_bytes(png, data);
    append_big_endian(png, 4, {libdeflate_crc32(0, &png[start], png.size() - start)});
}

PngChunk srgb_chunk() {
    return {"sRGB", {0}};  // perceptual intent
}

PngChunk text_chunk(std::string_view keyword, std::string_view utf8) {
    // The five zeros: end of keyword, not compressed, no method, no language, no translated keyword.
    const std::string text = std::string(keyword).append(5, '\0').append(utf8);
    return {"iTXt", Bytes(text.begin(), text.end())};
}

}  // namespace fringe
