// How far hidden colour leaks into a straight-alpha texture, at each level of its mip chain.
#pragma once

#include <optional>

#include "repair/bleed/bleed.h"

namespace fringe {

struct Leak {
    int level = 0;  // the first that leaks
    // Midway between texels along the outline, in code values: how much further the picture is from
    // the right one than it would be after a full bleed.
    double error = 0;
    Rgba8 border_color{};  // of the hidden texels that touch visible ones
    bool border_is_bled = false;
};

// `bled` is `image` after a full bleed with the grid and the wrap of `layout`.
std::optional<Leak> find_leak(const StraightImage& image, const StraightImage& bled, BleedOptions layout);

}  // namespace fringe
