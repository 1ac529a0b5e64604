// Facts about a texture's alpha channel that findings rest on.
#pragma once

#include <optional>
#include <string_view>

#include "repair/edges/matte_regions.h"

namespace fringe {

struct AlphaCounts {
    int hidden = 0;
    int opaque = 0;
    int solid = 0;  // nearly or wholly opaque
    int total = 0;
};

AlphaCounts count_alpha(const AlphaPlane& alpha);

// For each level of a box mip chain, the share of texels with alpha of at least 0.5.
std::vector<double> coverage_by_level(const AlphaPlane& alpha);

// Art that runs off one side of the picture, across from a side that is clear.
struct OpenSide {
    std::string_view side;
    std::string_view opposite;
    int texels = 0;
};

std::optional<OpenSide> find_open_side(const AlphaPlane& alpha);

// Nearly clear texels that belong to nothing: specks away from the art, haze in its gaps, or a veil over the
// whole background.
struct Strays {
    enum class Kind { specks, haze, veil };

    Kind kind = Kind::specks;
    int texels = 0;
    int most_alpha = 0;
    Point first{0};
};

Strays find_strays(const AlphaPlane& alpha);

// No channel of any texel is above its alpha, and faint and half-clear texels alike hold colour in
// proportion.
bool color_keeps_pace_with_alpha(const StraightImage& image);

}  // namespace fringe
