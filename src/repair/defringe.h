#pragma once

#include "image/image.h"

namespace fringe {

// Recolours the visible texels within `width` texels of the outline from further inside.
void defringe(StraightImage& image, int width);

}  // namespace fringe
