#include "artwork/depth_map.h"

#include <limits>

namespace fringe::artwork {
namespace {

float wedge(vec2 a, vec2 b) {
    return a.x * b.y - a.y * b.x;
}

}  // namespace

vec3 barycentric(vec2 point, vec2 a, vec2 b, vec2 c) {
    return vec3(wedge(b - point, c - point), wedge(c - point, a - point), wedge(a - point, b - point)) /
           wedge(b - a, c - a);
}

DepthMap::DepthMap(const Mesh& mesh, const View& view, int size)
    : eye_(view.centre, view.toward_eye, up),
      size_(size),
      scale_(static_cast<float>(size) / view.width),
      nearest_(static_cast<std::size_t>(size) * size, {std::numeric_limits<float>::lowest(), nothing}) {
    std::vector<vec3> projected;
    projected.reserve(mesh.vertices.size());
    for (const Vertex& vertex : mesh.vertices) projected.push_back(project(vertex.position));
    int index = 0;
    for (const auto& [a, b, c] : mesh.triangles) draw(index++, projected[a], projected[b], projected[c]);
}

vec3 DepthMap::project(vec3 position) const {
    const vec3 offset = (position - eye_.position) * scale_;
    const float middle = ratio(size_, 2);
    return {middle - glm::dot(offset, eye_.side()), middle - glm::dot(offset, eye_.face),
            glm::dot(offset, eye_.along)};
}

int DepthMap::blocker(vec3 projected) const {
    const glm::ivec2 at = glm::clamp(glm::ivec2(vec2(projected)), 0, size_ - 1);
    const Hit& hit = nearest_[at.y * size_ + at.x];
    return hit.depth > projected.z ? hit.triangle : nothing;
}

void DepthMap::draw(int triangle, vec3 a, vec3 b, vec3 c) {
    if (std::abs(wedge(b - a, c - a)) < 1e-6F) return;
    const glm::ivec2 first = glm::max(glm::ivec2(vec2(glm::min(a, glm::min(b, c))) + 0.5F), 0);
    const glm::ivec2 last = glm::min(glm::ivec2(vec2(glm::max(a, glm::max(b, c))) - 0.5F), size_ - 1);
    for (int y = first.y; y <= last.y; ++y) {
        for (int x = first.x; x <= last.x; ++x) {
            const vec3 weights = barycentric(vec2(x, y) + 0.5F, a, b, c);
            if (weights.x < 0 || weights.y < 0 || weights.z < 0) continue;
            const float depth = glm::dot(weights, vec3(a.z, b.z, c.z));
            Hit& hit = nearest_[y * size_ + x];
            if (depth > hit.depth) hit = {depth, triangle};
        }
    }
}

}  // namespace fringe::artwork
