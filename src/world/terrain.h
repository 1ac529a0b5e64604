// The land: a square grid that is fine at the origin and coarse towards the horizon.
// Grid space runs 0..1 across it; world space is metres, with (x, z) written as a vec2.
#pragma once

#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <vector>

#include "document/loading/assets.h"

namespace fringe {

class Terrain {
public:
    static constexpr int cells = 256;
    static constexpr float radius = 1500;

    // `rough_yard` gives the first few metres the fine, uneven ground that decals are shown on.
    // `heights` may be null. Either way the ground at the origin is at height 0.
    Terrain(bool rough_yard, const LoadedTexture* heights);

    float to_grid(float metres) const;
    float to_world(float grid) const;

    // 0..cells each. Cell (i, j) is the triangles (i, j) (i, j+1) (i+1, j) and (i+1, j) (i, j+1) (i+1, j+1).
    const glm::vec3& vertex(int i, int j) const { return vertices_[j * (cells + 1) + i]; }
    glm::vec3 normal(int i, int j) const;

    // On the triangles themselves, so that what stands here neither floats nor sinks.
    float height_at(glm::vec2 place) const;

    bool has_rough_yard() const { return rough_yard_; }

private:
    bool rough_yard_;
    float warp_;
    float scale_;
    std::vector<glm::vec3> vertices_;
};

}  // namespace fringe
