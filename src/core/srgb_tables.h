// The sRGB transfer function by table, for loops over whole images.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "core/srgb.h"

namespace fringe {

// decode(float) and encode are within 1e-6 of the formula, and use the formula itself above 1.
class SrgbTables {
public:
    SrgbTables();

    float decode(std::uint8_t code) const { return decoded_bytes_[code]; }
    float decode(std::uint16_t code) const { return decode(static_cast<float>(code) / 65535.0F); }

    float decode(float code) const {
        if (!(code > 0.0F)) return code / 12.92F;
        if (code > 1.0F) return srgb_decode(code);
        const float position = code * decode_steps;
        const auto index = static_cast<int>(position);
        return between(&decoded_[index], position - static_cast<float>(index));
    }

    // The table is indexed by the float's own bits, so that its steps are finest where the curve is steep.
    float encode(float light) const {
        if (!(light > 0.0031308F)) return light * 12.92F;
        if (light > 1.0F) return srgb_encode(light);
        const std::uint32_t offset = std::bit_cast<std::uint32_t>(light) - first_encoded_bits;
        return between(&encoded_[offset / encode_step],
                       static_cast<float>(offset % encode_step) / encode_step);
    }

private:
    static constexpr int decode_steps = 4096;
    static constexpr std::uint32_t first_encoded_bits = std::bit_cast<std::uint32_t>(1.0F / 512);
    static constexpr std::uint32_t encode_step = 1U << 15;  // 256 steps to each of nine octaves

    static float between(const float* pair, float fraction) {
        return pair[0] + (pair[1] - pair[0]) * fraction;
    }

    std::array<float, 256> decoded_bytes_{};
    std::array<float, decode_steps + 2> decoded_{};
    std::array<float, 9 * 256 + 2> encoded_{};
};

// Take the reference once, outside the loop.
const SrgbTables& srgb_tables();

}  // namespace fringe
