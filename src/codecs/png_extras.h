// The chunks of a PNG that concern rewriting it.
#pragma once

#include "codecs/image_file.h"
#include "codecs/png_chunks.h"

namespace fringe {

struct PngExtras {
    std::vector<PngChunk> portable;  // text, resolution, Exif: all that PNG marks as safe to copy
    bool animated = false;
};

// Throws Error, naming the file, if it is not a sound PNG.
PngExtras read_png_extras(const Path& path);

}  // namespace fringe
