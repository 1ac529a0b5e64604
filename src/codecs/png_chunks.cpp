#include "codecs/png_chunks.h"

#include <libdeflate.h>

#include <algorithm>

#include "codecs/deflate.h"
#include "core/text.h"

namespace fringe {
namespace {

bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

std::string inflate_text(ByteView stream) {
    return std::string(as_text(inflate(stream, max_png_metadata_size, "a text chunk").bytes));
}

std::string from_latin1(std::string_view text) {
    const ByteView codes = as_bytes(text);
    return encode_utf8(std::u32string(codes.begin(), codes.end()));
}

// `fields` is what follows the keyword.
std::string chunk_text(std::string_view type, ByteReader fields) {
    if (type == "tEXt") return from_latin1(as_text(fields.rest()));
    if (type == "zTXt") return from_latin1(inflate_text(fields.skip(1).rest()));
    const bool compressed = fields.u8() != 0;
    fields.skip(1);
    fields.c_string();  // the language
    fields.c_string();  // the keyword in that language
    return compressed ? inflate_text(fields.rest()) : std::string(as_text(fields.rest()));
}

}  // namespace

PngChunkReader::PngChunkReader(ByteView png) : reader_(png, Endian::big) {
    if (as_text(reader_.take(png_file_signature.size())) != png_file_signature)
        fail_damaged("its signature is altered, as by copying it as text");
}

std::optional<PngChunkView> PngChunkReader::next() {
    const std::uint32_t size = reader_.u32();
    const ByteView checked = reader_.take(std::uint64_t{size} + 4);
    const PngChunkView chunk{as_text(checked.first(4)), checked.subspan(4)};
    if (!std::ranges::all_of(chunk.type, is_letter)) fail_damaged("a chunk has no valid type");
    if (reader_.u32() != libdeflate_crc32(0, checked.data(), checked.size()))
        fail_damaged(fmt::format("its {} chunk fails its CRC checksum", chunk.type));
    if (chunk.type == "IEND") return std::nullopt;
    return chunk;
}

std::optional<std::string> read_png_text(ByteView png, std::string_view keyword) {
    if (!as_text(png).starts_with(png_file_signature)) return std::nullopt;
    const std::string start = std::string(keyword) + '\0';
    PngChunkReader reader(png);
    while (const std::optional<PngChunkView> chunk = reader.next()) {
        const bool is_text = chunk->type == "tEXt" || chunk->type == "zTXt" || chunk->type == "iTXt";
        if (is_text && as_text(chunk->data).starts_with(start)) {
            return chunk_text(chunk->type, ByteReader(chunk->data.subspan(start.size()), Endian::big));
        }
    }
    return std::nullopt;
}

}  // namespace fringe
