// What a file's samples mean as colour.
#pragma once

#include <array>
#include <optional>

#include "core/bytes.h"

namespace fringe {

enum class Curve { srgb, linear, power, pq, hlg };

// CIE x and y of white, red, green and blue, in that order.
using Primaries = std::array<double, 8>;

struct ColorSpace {
    Curve curve = Curve::srgb;
    double exponent = 1.0;               // for Curve::power: light = code ^ exponent
    std::optional<Primaries> primaries;  // absent for sRGB's own
    float black = 0.0F;  // the codes of black and white, which video keeps short of the full range
    float white = 1.0F;
    Bytes icc;  // an RGB profile; if not empty, it replaces all of the above

    bool operator==(const ColorSpace&) const = default;
    // True if the samples are sRGB code values as they stand.
    bool is_srgb() const { return *this == ColorSpace{}; }
};

}  // namespace fringe
