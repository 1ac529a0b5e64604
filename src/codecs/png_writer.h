#pragma once

#include <span>

#include "codecs/image_file.h"

namespace fringe {

// As RGBA, with `chunks` before the pixel data. The bytes do not depend on the number of cores.
Bytes encode_png(const Image8& image, std::span<const PngChunk> chunks = {});

// An animated PNG that loops for ever. Frames have one size; readers without animation show the first.
Bytes encode_apng(std::span<const Image8> frames, int milliseconds_a_frame, std::span<const PngChunk> chunks);

// With its length and checksum.
void append_png_chunk(Bytes& png, std::string_view type, ByteView data);

PngChunk srgb_chunk();
PngChunk text_chunk(std::string_view keyword, std::string_view utf8);  // iTXt

}  // namespace fringe
