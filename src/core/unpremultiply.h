#pragma once

#include <algorithm>

#include "core/texel_math.h"

namespace fringe {

struct Unpremultiplied {
    RgbaF straight;  // not clamped; black where alpha is 0
    RgbaF glow;      // what coverage cannot account for, with no alpha
};

// `texel` is in the space in which alpha was multiplied in, and so is the result.
inline Unpremultiplied unpremultiplied(const RgbaF& texel) {
    const auto straight = [&](float value) { return texel.a > 0 ? value / texel.a : 0.0F; };
    const auto excess = [&](float value) { return std::max(value - texel.a, 0.0F); };
    return {map_color(texel, straight), map_color({texel.r, texel.g, texel.b, 0}, excess)};
}

}  // namespace fringe
