// Colour arithmetic shared by the stages of automatic unmatting.
#pragma once

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec3.hpp>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/color.h"
#include "core/srgb_tables.h"
#include "repair/edges/unmatte.h"

namespace fringe {

using Color = glm::vec3;  // 0..1; code values unless said to be in a MixSpace

inline constexpr float code_value = 1.0F / 255;

template <class Sample>
Color color_of(Rgba<Sample> texel) {
    return Color(texel.r, texel.g, texel.b) * to_unit<Sample>(1);
}

inline Rgba8 to_bytes(Color color) {
    return {from_unit<std::uint8_t>(color.r), from_unit<std::uint8_t>(color.g),
            from_unit<std::uint8_t>(color.b), 255};
}

// For sentences: "black", "white" or "#rrggbb".
inline std::string describe_color(Rgba8 color) {
    const std::string hex = format_rgb(color);
    return hex == "#ffffff" ? "white" : hex == "#000000" ? "black" : hex;
}

inline float largest(Color color) {
    return std::max(color.r, std::max(color.g, color.b));
}

inline float mean_of(Color color) {
    return (color.r + color.g + color.b) * (1.0F / 3);
}

// The part of `change` that lies along `direction`, measured in the channel where that is strongest.
inline float along(Color change, Color direction) {
    return glm::dot(change, direction) * largest(glm::abs(direction)) /
           (glm::dot(direction, direction) + 1e-9F);
}

// The sine of the angle between two colours: 0 if one is a shade of the other.
inline float hue_sine(Color one, Color other) {
    return glm::length(glm::cross(one, other)) / (glm::length(one) * glm::length(other) + 1e-6F);
}

inline constexpr float telling_hue = 0.25F;  // two colours with this sine are plainly not shades of one

inline Color saturate(Color color) {
    return glm::clamp(color, 0.0F, 1.0F);
}

// Converts between code values and a MixSpace.
class Mixer {
public:
    explicit Mixer(MixSpace space) : linear_(space == MixSpace::linear) {}

    Color to_mix(Color code) const {
        if (!linear_) return code;
        return {tables_.decode(code.r), tables_.decode(code.g), tables_.decode(code.b)};
    }

    // Clamps to 0..1.
    Color to_code(Color mixed) const {
        const Color held = saturate(mixed);
        if (!linear_) return held;
        return {tables_.encode(held.r), tables_.encode(held.g), tables_.encode(held.b)};
    }

    // Roughly how far `mixed` moves when its code value moves by 1: enough to weigh errors by.
    Color slope(Color mixed) const {
        if (!linear_) return Color(1);
        const Color lifted = saturate(mixed) + 0.0015F;
        return 2.0F * Color(std::sqrt(lifted.r), std::sqrt(lifted.g), std::sqrt(lifted.b));
    }

private:
    bool linear_;
    const SrgbTables& tables_ = srgb_tables();
};

}  // namespace fringe
