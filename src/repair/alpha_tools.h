// The only repairs that change alpha. Colour stays as it is.
#pragma once

#include "core/image.h"

namespace fringe {

// Moves the outline `texels` inward, a soft edge keeping its slope. The picture's border is no outline.
void choke(StraightImage& image, float texels);

// Of 255, with low < high.
struct AlphaLevels {
    int low = 0;
    int high = 255;

    bool operator==(const AlphaLevels&) const = default;
};

// Alpha at or below `low` becomes clear, at or above `high` opaque, and what lies between is stretched.
void set_alpha_levels(StraightImage& image, AlphaLevels levels);

}  // namespace fringe
