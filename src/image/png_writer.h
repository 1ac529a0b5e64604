#pragma once

#include <span>

#include "image/image_file.h"

namespace fringe {

// RGBA at the image's own depth, with `chunks` before the pixel data.
Bytes encode_png(const Image8& image, std::span<const PngChunk> chunks = {});
Bytes encode_png(const Image16& image, std::span<const PngChunk> chunks = {});

PngChunk srgb_chunk();
PngChunk text_chunk(std::string_view keyword, std::string_view utf8);  // iTXt

}  // namespace fringe
