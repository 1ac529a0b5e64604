// The sRGB transfer function of IEC 61966-2-1. Alpha never passes through it.
#pragma once

#include <cmath>

namespace fringe {

inline float srgb_decode(float code) {
    return code <= 0.04045F ? code / 12.92F : std::pow((code + 0.055F) / 1.055F, 2.4F);
}

inline float srgb_encode(float light) {
    return light <= 0.0031308F ? light * 12.92F : 1.055F * std::pow(light, 1.0F / 2.4F) - 0.055F;
}

}  // namespace fringe
