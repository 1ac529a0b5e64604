// The chunk structure of a PNG file.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/bytes.h"

namespace fringe {

// The text of the first tEXt, zTXt or iTXt chunk with this keyword, as UTF-8. Nothing if there is none,
// or if the bytes are not a PNG. Throws Error if they are a damaged one.
std::optional<std::string> read_png_text(ByteView png, std::string_view keyword);

}  // namespace fringe
