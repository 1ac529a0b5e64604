#include "artwork/photograph.h"

#include "artwork/canvas.h"
#include "artwork/daylight.h"

namespace fringe::artwork {
namespace {

constexpr int samples_across = 4;
constexpr int margin = 7;

// Highlights roll off as on film instead of clipping.
vec3 expose(vec3 light) {
    return light / glm::sqrt(glm::sqrt(1.0F + light * light * light * light));
}

}  // namespace

LightImage photograph(const Mesh& mesh, const Shot& shot, vec2 centre, float width) {
    const int size = shot.size * samples_across;
    const Daylight daylight(mesh);
    const DepthMap camera(mesh, {vec3(centre, 0), to_camera, width}, size);
    const LightImage samples = paint_texels(size, [&](int x, int y) {
        const int seen = camera.triangle_at(x, y);
        if (seen == DepthMap::nothing) return vec4(0);
        const Triangle& triangle = mesh.triangles[seen];
        const auto corner = [&](int i) { return camera.project(mesh.vertices[triangle[i]].position); };
        const vec3 weights = barycentric(vec2(x, y) + 0.5F, corner(0), corner(1), corner(2));
        return vec4(expose(daylight.shade(triangle, weights) * shot.exposure), 1);
    });
    return shrink(samples, samples_across, shot.softness);
}

LightImage photograph(const Mesh& mesh, const Shot& shot) {
    float width = 0;
    for (const Vertex& vertex : mesh.vertices) {
        width = glm::max(width, vertex.position.y / ratio(shot.size - margin, shot.size));
        width = glm::max(width, 2 * std::abs(vertex.position.x) / ratio(shot.size - 2 * margin, shot.size));
    }
    return photograph(mesh, shot, {0, width / 2}, width);
}

}  // namespace fringe::artwork
