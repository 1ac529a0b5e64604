// Turns a colour space's code values into linear light with sRGB's primaries.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "codecs/color_space.h"

namespace fringe {

using Rgb = std::array<float, 3>;

class LightConverter {
public:
    // Nothing if the profile or the primaries describe no usable space.
    static std::optional<LightConverter> create(const ColorSpace& space);

    // In place. Light outside sRGB's gamut comes out negative or above 1. Threads may share a converter.
    void convert(std::span<Rgb> colors) const;

    // True if no colour differs from its sRGB reading by more than profiles of sRGB differ among themselves.
    bool is_nearly_srgb() const;
    bool has_nearly_srgb_primaries() const;

private:
    bool load_profile(ByteView icc);

    // Either a curve for each channel (empty if linear) and then a matrix, or a transform that does it all.
    std::array<std::vector<float>, 3> curves_;
    std::array<Rgb, 3> primaries_{Rgb{1, 0, 0}, Rgb{0, 1, 0}, Rgb{0, 0, 1}};
    std::shared_ptr<void> transform_;
};

}  // namespace fringe
