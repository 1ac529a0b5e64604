// Cutouts that are triangles rather than cards: the flat layout's quads, and decals.
#pragma once

#include "world/terrain.h"

namespace fringe {

// Laid out as shaders/mesh.vert reads it.
struct CutoutVertex {
    glm::vec3 position;
    glm::vec2 uv;
    Rgba8 tint;
    std::uint8_t texture;
    std::uint8_t seed;  // of hashed alpha
};

// Triangles in drawing order.
using CutoutMesh = std::vector<CutoutVertex>;

// Positions are clip coordinates.
CutoutMesh flat_quads(const Scene& scene, Size texture, Size pane);

// The opacity that Tint::fade leaves to one decal, or one copy in the flat layout.
std::uint8_t faded_opacity(const Scene& scene, int index);

// The wall that decals are thrown at; its front is the face at the largest z.
inline constexpr glm::vec3 wall_low{-24.0F, -2.0F, -1.0F};
inline constexpr glm::vec3 wall_high{12.0F, 6.0F, -0.6F};

// The wall's and the ground's own triangles, cut to each decal's projector. Positions are in world space.
CutoutMesh project_decals(const Scene& scene, const Terrain& terrain, const std::vector<Size>& textures);

}  // namespace fringe
