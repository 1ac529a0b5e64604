// The chunk structure of a PNG file.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "codecs/byte_reader.h"

namespace fringe {

inline constexpr std::string_view png_file_signature = "\x89PNG\r\n\x1a\n";

// The keyword of the text chunk that holds a screenshot's scene.
inline constexpr std::string_view scene_chunk_keyword = "fringe-scene";

// PNG has no way to say "premultiplied", so `fringe fix` adds this private chunk. It holds the word
// "encoded" or "linear". The capital last letter tells editors to drop it when they change the pixels.
inline constexpr std::string_view premultiplied_chunk_type = "prEM";

enum class PngColorType { grey = 0, rgb = 2, indexed = 3, grey_alpha = 4, rgb_alpha = 6 };

constexpr bool is_rgb(PngColorType type) {
    return type == PngColorType::rgb || type == PngColorType::rgb_alpha;
}

constexpr bool has_alpha_channel(PngColorType type) {
    return type == PngColorType::grey_alpha || type == PngColorType::rgb_alpha;
}

constexpr int channel_count(PngColorType type) {
    return (is_rgb(type) ? 3 : 1) + (has_alpha_channel(type) ? 1 : 0);
}

// The most that a compressed text or colour profile may expand to.
inline constexpr std::size_t max_png_metadata_size = 16 << 20;

struct PngChunkView {
    std::string_view type;
    ByteView data;
};

// Throws Error, with the cause alone, for a wrong signature or checksum, or a file that ends before IEND.
class PngChunkReader {
public:
    explicit PngChunkReader(ByteView png);

    // Nothing once IEND is reached.
    std::optional<PngChunkView> next();

private:
    ByteReader reader_;
};

// The text of the first tEXt, zTXt or iTXt chunk with this keyword, as UTF-8. Nothing if there is none,
// or if the bytes are not a PNG. Throws Error, with the cause alone, if they are a damaged one.
std::optional<std::string> read_png_text(ByteView png, std::string_view keyword);

}  // namespace fringe
