#include "artwork/daylight.h"

#include <utility>

namespace fringe::artwork {
namespace {

const vec3 to_sun = glm::normalize(vec3(-0.58F, 0.62F, 0.53F));
const vec3 sunlight{2.3F, 2.05F, 1.6F};
const vec3 skylight{0.42F, 0.5F, 0.66F};
const vec3 groundlight{0.22F, 0.19F, 0.13F};

constexpr int ambient_directions = 64;
constexpr int ambient_map_size = 768;
constexpr int sun_map_size = 3072;
constexpr int shadow_taps = 8;

View whole_mesh(const Mesh& mesh, vec3 toward_eye) {
    vec3 low = mesh.vertices.front().position;
    vec3 high = low;
    for (const Vertex& vertex : mesh.vertices) {
        low = glm::min(low, vertex.position);
        high = glm::max(high, vertex.position);
    }
    return {(low + high) / 2.0F, toward_eye, glm::distance(low, high)};
}

// Moved off its own surface and towards the light, so that a point does not shadow itself.
vec3 clear_of_surface(const DepthMap& map, vec3 position, vec3 normal, vec3 to_light, float samples) {
    const vec3 lit_side = glm::dot(normal, to_light) < 0 ? -normal : normal;
    return map.project(position + (lit_side + to_light) * (samples * map.sample_width()));
}

// Light that has passed through a leaf is more saturated than light reflected from it.
vec3 transmitted(vec3 color) {
    const float strongest = glm::max(color.r, glm::max(color.g, color.b));
    return mix(color, color * color / strongest, 0.35F) * vec3(1.3F, 1.15F, 0.8F);
}

}  // namespace

Daylight::Daylight(const Mesh& mesh)
    : mesh_(mesh), sun_map_(mesh, whole_mesh(mesh, to_sun), sun_map_size), ambient_(mesh.vertices.size()) {
    for (int i = 0; i < ambient_directions; ++i) {
        const float height = ratio(2 * i + 1, ambient_directions) - 1;
        gather_ambient(heading(golden_angle * static_cast<float>(i), std::asin(height)));
    }
}

void Daylight::gather_ambient(vec3 direction) {
    const DepthMap map(mesh_, whole_mesh(mesh_, direction), ambient_map_size);
    const vec3 open = mix(groundlight, skylight, ease(-0.2F, 0.2F, direction.y));
    for (std::size_t i = 0; i < ambient_.size(); ++i) {
        const Vertex& vertex = mesh_.vertices[i];
        const int blocker =
            map.blocker(clear_of_surface(map, vertex.position, vertex.normal, direction, 0.9F));
        // What hides the sky glows with its own colour, which stands in for a bounce.
        const vec3 light =
            blocker == DepthMap::nothing ? open : mesh_.vertices[mesh_.triangles[blocker][0]].color * 0.4F;
        const float cosine = glm::dot(vertex.normal, direction);
        (cosine > 0 ? ambient_[i].front : ambient_[i].back) +=
            light * (4 * std::abs(cosine) / ambient_directions);
    }
}

float Daylight::sun_visibility(vec3 position, vec3 normal) const {
    constexpr float penumbra = 2.5F;
    const vec3 centre = clear_of_surface(sun_map_, position, normal, to_sun, penumbra);
    int open = 0;
    for (int i = 0; i < shadow_taps; ++i) {
        const vec2 offset = polar(golden_angle * static_cast<float>(i)) * std::sqrt(ratio(i, shadow_taps));
        if (sun_map_.blocker(centre + vec3(offset * penumbra, 0)) == DepthMap::nothing) ++open;
    }
    return ratio(open, shadow_taps);
}

vec3 Daylight::shade(const Triangle& triangle, vec3 weights) const {
    Vertex point{.material = mesh_.vertices[triangle[0]].material};
    Ambient ambient;
    for (int corner = 0; corner < 3; ++corner) {
        const Vertex& vertex = mesh_.vertices[triangle[corner]];
        point.position += vertex.position * weights[corner];
        point.color += vertex.color * weights[corner];
        point.normal += vertex.normal * weights[corner];
        ambient.front += ambient_[triangle[corner]].front * weights[corner];
        ambient.back += ambient_[triangle[corner]].back * weights[corner];
    }
    vec3 normal = glm::normalize(point.normal);
    // Only thin things show their backs; on solids such a normal is rounding at the silhouette.
    if (normal.z < 0 && point.material.translucency > 0) {
        normal = -normal;
        std::swap(ambient.front, ambient.back);
    }

    const vec3 sun = sunlight * sun_visibility(point.position, normal);
    const float cosine = glm::dot(normal, to_sun);
    const vec3 on_front = ambient.front + sun * saturate(cosine);
    const vec3 on_back = ambient.back + sun * saturate(-cosine);
    const float highlight = std::pow(saturate(glm::dot(normal, glm::normalize(to_sun + to_camera))), 48.0F);
    const float fresnel = 0.03F + 0.2F * std::pow(1 - saturate(normal.z), 3.0F);
    return point.color * on_front + transmitted(point.color) * on_back * point.material.translucency +
           (sun * highlight * 0.14F + ambient.front * fresnel) * point.material.gloss;
}

}  // namespace fringe::artwork
