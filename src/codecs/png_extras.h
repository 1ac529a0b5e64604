// The chunks of a PNG that concern rewriting it.
#pragma once

#include "codecs/image_file.h"

namespace fringe {

// PNG has no way to say "premultiplied", so `fringe fix` adds this private chunk. It holds the word
// "encoded" or "linear". The capital last letter tells editors to drop it when they change the pixels.
inline constexpr std::string_view premultiplied_chunk_type = "prEM";

struct PngExtras {
    std::vector<PngChunk> portable;  // text, resolution, Exif: all that PNG marks as safe to copy
    bool animated = false;
};

// Throws Error, naming the file, if it is not a sound PNG.
PngExtras read_png_extras(const Path& path);

}  // namespace fringe
