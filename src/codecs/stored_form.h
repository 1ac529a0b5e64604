// How a file laid its samples out, and what else it held: all that rewriting it should keep.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/bytes.h"
#include "core/image.h"

namespace fringe {

struct PngChunk {
    std::string type;
    Bytes data;
};

struct PngForm {
    int depth = 8;
    std::vector<Rgba8> palette;      // empty unless it was indexed
    bool color_key = false;          // tRNS named one transparent colour
    std::vector<PngChunk> portable;  // text, resolution, Exif: all that PNG marks as safe to copy
};

// What a TGA's extension area says about the attribute bits, in its own order.
enum class TgaAlphaType { none, ignore, retain, straight, premultiplied, not_given };

struct TgaForm {
    bool run_length = false;
    bool right_to_left = false;
    bool top_to_bottom = false;
    std::uint32_t origin = 0;  // x and y, as stored
    Bytes id;
    Bytes extension;  // author, date, software and so on; empty if there was none
    bool has_developer_area = false;
    int alpha_bits = 0;
    TgaAlphaType alpha_type = TgaAlphaType::not_given;
    Bytes spare;  // a fourth channel that is neither alpha nor ImageFile::disowned_alpha
};

struct StoredForm {
    bool animated = false;  // the samples are only the first frame
    bool grey = false;
    std::optional<PngChunk> grey_profile;  // the iCCP chunk that suits grey samples
    PngForm png;
    TgaForm tga;
};

}  // namespace fringe
