// The structure of a Truevision TGA 2.0 file: header, colour map, pixel data, extension area and footer.
#pragma once

#include "codecs/formats/loaders.h"

namespace fringe {

inline constexpr std::size_t tga_header_size = 18;
inline constexpr std::size_t tga_extension_size = 495;
inline constexpr std::size_t tga_footer_size = 26;
inline constexpr std::string_view tga_footer_signature{"TRUEVISION-XFILE.\0", 18};

enum class TgaKind { indexed = 1, true_color = 2, grey = 3 };

struct TgaHeader {
    TgaKind kind = TgaKind::true_color;
    Size extent;
    int pixel_bits = 0;
    TgaForm form;

    int first_map_index = 0;
    int map_length = 0;
    int map_entry_bits = 0;
    ByteView map;
    ByteView pixels;  // known to hold the whole image

    std::size_t unexplained_bytes = 0;  // after the pixels, in a file with no footer
};

bool looks_like_tga(ByteView bytes);

// Requires looks_like_tga. Throws Error, with the cause alone.
TgaHeader parse_tga(ByteView bytes);

}  // namespace fringe
