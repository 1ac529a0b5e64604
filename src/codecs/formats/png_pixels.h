// From a PNG's compressed rows to its samples.
#pragma once

#include "codecs/deflate.h"
#include "codecs/formats/loaders.h"
#include "codecs/png_chunks.h"

namespace fringe {

struct PngLayout {
    Size extent;
    int depth = 0;
    PngColorType color_type = PngColorType::grey;
    bool interlaced = false;
    std::optional<Rgba16> color_key;  // from tRNS, at the file's depth
};

// `stream` is the data of the IDAT chunks. An indexed image comes back as its indices, in red.
StoredImage decode_png_pixels(const PngLayout& layout, std::span<const ByteView> stream, Wrapper wrapper);

}  // namespace fringe
