// A texture's bytes as GL and DDS hold them.
#pragma once

#include "core/bytes.h"

namespace fringe {

enum class Storage { bits8, bits16, bc1, bc3, float32 };

inline bool is_compressed(Storage storage) {
    return storage == Storage::bc1 || storage == Storage::bc3;
}

struct MipLevel {
    int width = 0;
    int height = 0;
    Bytes bytes;  // rows top to bottom: RGBA as bytes, half floats or floats, or BC blocks
};

}  // namespace fringe
