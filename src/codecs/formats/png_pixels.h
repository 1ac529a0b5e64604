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
    Bytes color_key;  // as in tRNS, or empty

    bool is_rgb() const { return color_type == PngColorType::rgb || color_type == PngColorType::rgb_alpha; }
    bool has_alpha_channel() const {
        return color_type == PngColorType::grey_alpha || color_type == PngColorType::rgb_alpha;
    }
    int channels() const { return (is_rgb() ? 3 : 1) + (has_alpha_channel() ? 1 : 0); }
};

// `stream` is the data of the IDAT chunks. An indexed image comes back as its indices, in red.
StoredImage decode_png_pixels(const PngLayout& layout, std::span<const ByteView> stream, Wrapper wrapper);

}  // namespace fringe
