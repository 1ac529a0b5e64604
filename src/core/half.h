// IEEE 754 half floats, as GL_RGBA16F holds them.
#pragma once

#include <bit>
#include <cstdint>

namespace fringe {

inline constexpr float largest_half = 65504.0F;

// Rounds to nearest, ties to even. Texels are never negative or infinite, so the value is first clamped
// to 0..largest_half, and NaN becomes 0. Free of branches, so that loops over it vectorise.
inline std::uint16_t to_half(float value) {
    const float positive = value > 0.0F ? value : 0.0F;
    const float clamped = positive < largest_half ? positive : largest_half;
    const auto bits = std::bit_cast<std::int32_t>(clamped);
    const std::int32_t normal = (bits - ((127 - 15) << 23) + 0xfff + ((bits >> 13) & 1)) >> 13;
    // Floats just above 0.5 are 2^-24 apart, as subnormal halves are, so the addition does the rounding.
    const std::int32_t subnormal =
        std::bit_cast<std::int32_t>(clamped + 0.5F) - std::bit_cast<std::int32_t>(0.5F);
    return static_cast<std::uint16_t>(clamped < 0x1p-14F ? subnormal : normal);
}

// For the values that to_half gives.
inline float from_half(std::uint16_t half) {
    if (half < 0x400) return static_cast<float>(half) * 0x1p-24F;
    return std::bit_cast<float>((half << 13) + ((127 - 15) << 23));
}

}  // namespace fringe
