#include "image/png_writer.h"

#include <libdeflate.h>

namespace fringe {
namespace {

void append_big_endian(Bytes& bytes, std::size_t value) {
    for (const int shift : {24, 16, 8, 0}) bytes.push_back(static_cast<std::uint8_t>(value >> shift));
}

void append_chunk(Bytes& png, std::string_view type, ByteView data) {
    append_big_endian(png, data.size());
    const std::size_t start = png.size();
    png.insert(png.end(), type.begin(), type.end());
    png.insert(png.end(), data.begin(), data.end());
    append_big_endian(png, libdeflate_crc32(0, &png[start], png.size() - start));
}

template <class Sample>
Bytes encode(const Straight<Sample>& image, std::span<const PngChunk> chunks) {
    Bytes rows;
    for (int y = 0; y < image.height(); ++y) {
        rows.push_back(0);
        for (const Rgba<Sample>& texel : image.row(y)) {
            for (int channel = 0; channel < 4; ++channel) {
                if (sizeof(Sample) == 2) rows.push_back(static_cast<std::uint8_t>(texel[channel] >> 8));
                rows.push_back(static_cast<std::uint8_t>(texel[channel]));
            }
        }
    }
    Bytes packed(libdeflate_zlib_compress_bound(nullptr, rows.size()));
    libdeflate_compressor* compressor = libdeflate_alloc_compressor(3);
    packed.resize(
        libdeflate_zlib_compress(compressor, rows.data(), rows.size(), packed.data(), packed.size()));
    libdeflate_free_compressor(compressor);

    Bytes header;
    append_big_endian(header, image.width());
    append_big_endian(header, image.height());
    for (const int field : {8 * int{sizeof(Sample)}, 6, 0, 0, 0})
        header.push_back(static_cast<std::uint8_t>(field));
    Bytes png{0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n'};
    append_chunk(png, "IHDR", header);
    for (const PngChunk& chunk : chunks) append_chunk(png, chunk.type, chunk.data);
    append_chunk(png, "IDAT", packed);
    append_chunk(png, "IEND", {});
    return png;
}

}  // namespace

Bytes encode_png(const Image8& image, std::span<const PngChunk> chunks) {
    return encode(image, chunks);
}

Bytes encode_png(const Image16& image, std::span<const PngChunk> chunks) {
    return encode(image, chunks);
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
