#pragma once

#include <string_view>

#include "codecs/image_file.h"

namespace fringe {

struct Format {
    std::string_view name;
    ImageFile (*load)(ByteView);
};

// Judges by the first bytes. Throws Error, with the format's name if it has one, for what Fringe does not
// read.
Format recognize_format(ByteView bytes);

}  // namespace fringe
