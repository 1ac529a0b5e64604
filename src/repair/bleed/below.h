#pragma once

#include "repair/bleed/bleed.h"

namespace fringe {

// Bleeds as if every texel with alpha below `threshold`, of 255, were hidden. Alpha never changes.
void bleed_below(StraightImage& image, int threshold, const BleedOptions& options);

}  // namespace fringe
