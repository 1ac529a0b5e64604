#include "world/skyline.h"

#include <glm/geometric.hpp>

namespace fringe {

void add_skyline_edges(const Terrain& terrain, const glm::vec3& eye, glm::ivec2 first_cell, int cells,
                       std::vector<GridEdge>& edges) {
    const auto faces = [&](const glm::vec3& a, const glm::vec3& b, const glm::vec3& c) {
        return glm::dot(glm::cross(b - a, c - a), eye - a) > 0;
    };
    const auto first_faces = [&](int i, int j) {
        return faces(terrain.vertex(i, j), terrain.vertex(i, j + 1), terrain.vertex(i + 1, j));
    };
    for (int j = first_cell.y; j < first_cell.y + cells; ++j) {
        for (int i = first_cell.x; i < first_cell.x + cells; ++i) {
            // Every inner edge belongs to exactly one cell's second triangle.
            const bool second =
                faces(terrain.vertex(i + 1, j), terrain.vertex(i, j + 1), terrain.vertex(i + 1, j + 1));
            if (second != first_faces(i, j)) edges.push_back({{{i + 1, j}, {i, j + 1}}});
            if (i + 1 < Terrain::cells && second != first_faces(i + 1, j))
                edges.push_back({{{i + 1, j}, {i + 1, j + 1}}});
            if (j + 1 < Terrain::cells && second != first_faces(i, j + 1))
                edges.push_back({{{i, j + 1}, {i + 1, j + 1}}});
        }
    }
}

}  // namespace fringe
