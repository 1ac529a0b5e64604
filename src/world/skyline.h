#pragma once

#include <array>

#include "world/terrain.h"

namespace fringe {

using GridEdge = std::array<glm::ivec2, 2>;

// Adds the edges of a square of cells where a triangle that faces `eye` meets one that faces away.
void add_skyline_edges(const Terrain& terrain, const glm::vec3& eye, glm::ivec2 first_cell, int cells,
                       std::vector<GridEdge>& edges);

}  // namespace fringe
