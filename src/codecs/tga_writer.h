#pragma once

#include "codecs/image_file.h"

namespace fringe {

EncodedImage write_tga(const ImageFile& file);

// The values of the extension area's "attributes type".
enum class TgaAlpha { none = 0, straight = 3, premultiplied = 4 };

// TGA 2.0, uncompressed and with the bottom row first, which is the form that every reader takes.
// With TgaAlpha::none it has 24 bits to a pixel.
Bytes encode_tga(const Stored<std::uint8_t>& image, TgaAlpha alpha);

}  // namespace fringe
