// IEEE 754 half floats, as GL_RGBA16F holds them.
#pragma once

#include <Imath/half.h>

#include <algorithm>
#include <cstdint>

namespace fringe {

// Texels are never negative or infinite, so the value is first clamped to the finite halves, and NaN to 0.
inline std::uint16_t to_half(float value) {
    return imath_float_to_half(value > 0.0F ? std::min<float>(value, HALF_MAX) : 0.0F);
}

inline float from_half(std::uint16_t half) {
    return imath_half_to_float(half);
}

}  // namespace fringe
