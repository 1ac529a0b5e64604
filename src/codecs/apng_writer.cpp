#include <algorithm>

#include "codecs/byte_writer.h"
#include "codecs/png_chunks.h"
#include "codecs/png_writer.h"

namespace fringe {
namespace {

constexpr std::size_t end_chunk_size = 12;

Bytes frame_control(int sequence, const Image8& frame, int milliseconds) {
    Bytes data;
    append_big_endian(data, 4, {sequence, frame.width(), frame.height(), 0, 0});
    append_big_endian(data, 2, {milliseconds, 1000});
    append_big_endian(data, 1, {0, 0});  // keep the frame until the next replaces it
    return data;
}

}  // namespace

Bytes encode_apng(std::span<const Image8> frames, int milliseconds_a_frame,
                  std::span<const PngChunk> chunks) {
    int sequence = 0;
    std::vector<PngChunk> leading(chunks.begin(), chunks.end());
    append_big_endian(leading.emplace_back(PngChunk{"acTL"}).data, 4, {std::ssize(frames), 0});
    leading.push_back({"fcTL", frame_control(sequence++, frames[0], milliseconds_a_frame)});
    Bytes png = encode_png(frames[0], leading);
    png.resize(png.size() - end_chunk_size);

    for (const Image8& frame : frames.subspan(1)) {
        append_png_chunk(png, "fcTL", frame_control(sequence++, frame, milliseconds_a_frame));
        const Bytes still = encode_png(frame);
        PngChunkReader reader(still);
        while (const std::optional<PngChunkView> chunk = reader.next()) {
            if (chunk->type != "IDAT") continue;
            // Not by appending, of which GCC 12 warns falsely without a reserve, and GCC 14 with one.
            Bytes data(4 + chunk->data.size());
            for (int i = 0; i < 4; ++i) data[i] = static_cast<std::uint8_t>(sequence >> (24 - 8 * i));
            ++sequence;
            std::ranges::copy(chunk->data, data.begin() + 4);
            append_png_chunk(png, "fdAT", data);
        }
    }
    append_png_chunk(png, "IEND", {});
    return png;
}

}  // namespace fringe
