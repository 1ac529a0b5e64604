// Sun, sky and ground light on one mesh, with the shadows that it casts on itself.
#pragma once

#include <vector>

#include "artwork/depth_map.h"

namespace fringe::artwork {

class Daylight {
public:
    explicit Daylight(const Mesh& mesh);

    // The light that reaches the camera from a point on a triangle.
    vec3 shade(const Triangle& triangle, vec3 weights) const;

private:
    // Light from all but the sun, on the side that a vertex's normal points to and on the other.
    struct Ambient {
        vec3 front{0}, back{0};
    };

    void gather_ambient(vec3 direction);
    float sun_visibility(vec3 position, vec3 normal) const;

    const Mesh& mesh_;
    DepthMap sun_map_;
    std::vector<Ambient> ambient_;
};

}  // namespace fringe::artwork
