#pragma once

#include "codecs/png_writer.h"

namespace fringe {

// An animated PNG that loops for ever. Frames have one size; readers without animation show the first.
Bytes encode_apng(std::span<const Image8> frames, int milliseconds_a_frame, std::span<const PngChunk> chunks);

}  // namespace fringe
