#pragma once

#include "artwork/mesh.h"
#include "core/image.h"

namespace fringe::artwork {

struct Shot {
    int size;
    float softness = 0.4F;  // The lens's blur: a standard deviation in texels.
    float exposure = 1;
};

// The mesh in daylight, as large as fits, with the origin in the middle of the bottom edge.
LightImage photograph(const Mesh& mesh, const Shot& shot);

// The same, of a fixed square of model space.
LightImage photograph(const Mesh& mesh, const Shot& shot, vec2 centre, float width);

}  // namespace fringe::artwork
