#pragma once

#include <functional>

#include "core/image.h"

namespace fringe {

// An image read a row at a time, so that the largest level need never exist as floats.
struct RowSource {
    int width = 0;
    int height = 0;
    std::function<void(int y, std::span<RgbaF> out)> read;  // called from several threads
};

}  // namespace fringe
