#pragma once

#include <array>

#include "codecs/image_file.h"

namespace fringe {

struct FormatRow {
    std::string_view name;
    std::string_view extensions;                 // empty for what is no image
    std::array<std::string_view, 4> signatures;  // '?' stands for any byte
    FileFormat format = FileFormat::other;
    ImageFile (*load)(ByteView) = nullptr;
    EncodedImage (*write)(const ImageFile&) = nullptr;
};

const FormatRow& row_of(FileFormat format);

// Null if there is none.
const FormatRow* row_with_extension(const Path& path);
const FormatRow* row_with_signature(ByteView bytes);

// Judges by the first bytes. Throws Error, with the format's name if it has one, for what Fringe does not
// read.
const FormatRow& recognize_format(ByteView bytes);

}  // namespace fringe
