// Arithmetic on all four channels of a texel at once.
#pragma once

#include "image/image.h"

namespace fringe {

inline RgbaF scaled(const RgbaF& texel, float factor) {
    return {texel.r * factor, texel.g * factor, texel.b * factor, texel.a * factor};
}

inline RgbaF added(const RgbaF& a, const RgbaF& b) {
    return {a.r + b.r, a.g + b.g, a.b + b.b, a.a + b.a};
}

inline RgbaF weighted_sum(const RgbaF& a, float weight_a, const RgbaF& b, float weight_b) {
    return added(scaled(a, weight_a), scaled(b, weight_b));
}

template <class Function>
RgbaF map_color(const RgbaF& texel, Function function) {
    return {function(texel.r), function(texel.g), function(texel.b), texel.a};
}

template <class Sample>
RgbaF unit_texel(const Rgba<Sample>& texel) {
    return {to_unit(texel.r), to_unit(texel.g), to_unit(texel.b), to_unit(texel.a)};
}

template <class Sample>
Rgba<Sample> rounded_texel(const RgbaF& texel) {
    return {from_unit<Sample>(texel.r), from_unit<Sample>(texel.g), from_unit<Sample>(texel.b),
            from_unit<Sample>(texel.a)};
}

}  // namespace fringe
