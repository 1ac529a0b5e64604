// For photographs cut with a hard mask, whose backdrop reaches into opaque texels.
#pragma once

#include "core/image.h"

namespace fringe {

// Recolours the visible texels within `width` texels of the outline from further inside. A part too
// thin to have an inside takes the colour of its own middle. The picture's border is no outline.
// Alpha and hidden texels never change, and a second run changes nothing.
void defringe(StraightImage& image, int width);

}  // namespace fringe
