#include "world/terrain.h"

#include <algorithm>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "core/parallel.h"
#include "world/noise.h"

namespace fringe {
namespace {

float mound(glm::vec2 place, glm::vec2 centre, glm::vec2 reach) {
    const glm::vec2 away = (place - centre) / reach;
    return std::exp(-glm::dot(away, away));
}

float builtin_height(glm::vec2 place) {
    const float distance = glm::length(place);
    const float rolling = 9 * fractal_noise(place / 110.0F, 3, 3) * glm::smoothstep(8.0F, 70.0F, distance);
    // Behind the home view's subject, so that it stands against dark ground on one side and sky on the other.
    const float hill = 27 * mound(place, {-70, -150}, {56, 60}) * glm::smoothstep(8.0F, 40.0F, distance);
    const float ridges = 1 - std::abs(fractal_noise(place / 520.0F, 5, 11, 0, 0.46F));
    const float range =
        glm::smoothstep(330.0F, 1050.0F, distance) * glm::smoothstep(Terrain::radius, 1150.0F, distance);
    return rolling + hill + 105 * ridges * ridges * range;
}

// The picture covers the middle of the land, and is mirrored beyond.
float mapped_height(const StraightImage& picture, glm::vec2 place) {
    constexpr float side = 600;
    constexpr float relief = 60;
    const glm::vec2 mirrored = 1.0F - glm::abs(glm::mod(place / side + 0.5F, 2.0F) - 1.0F);
    const glm::ivec2 last(width_of(picture) - 1, height_of(picture) - 1);
    const glm::vec2 texel = mirrored * glm::vec2(last);
    const auto level = [&](int dx, int dy) {
        const glm::ivec2 at = glm::min(glm::ivec2(texel) + glm::ivec2(dx, dy), last);
        return std::visit(
            [&](const auto& image) {
                const auto value = image.at(at.x, at.y);
                return (to_unit(value.r) + to_unit(value.g) + to_unit(value.b)) / 3;
            },
            picture);
    };
    const glm::vec2 within = glm::fract(texel);
    return relief * glm::mix(glm::mix(level(0, 0), level(1, 0), within.x),
                             glm::mix(level(0, 1), level(1, 1), within.x), within.y);
}

float yard_bumps(glm::vec2 place) {
    return 0.2F * fractal_noise(place / 1.5F, 3, 21, 0, 0.4F) *
           glm::smoothstep(30.0F, 8.0F, glm::length(place));
}

}  // namespace

Terrain::Terrain(bool rough_yard, const LoadedTexture* heights)
    : rough_yard_(rough_yard),
      warp_(rough_yard ? 7.6F : 4.5F),
      scale_(radius / std::sinh(warp_)),
      vertices_(static_cast<std::size_t>((cells + 1) * (cells + 1))) {
    const auto height = [&](glm::vec2 place) {
        const float land =
            heights != nullptr ? mapped_height(heights->cutout.color, place) : builtin_height(place);
        return rough_yard ? land + yard_bumps(place) : land;
    };
    const float origin = height({0, 0});
    parallel_for(cells + 1, 16, [&](int first_row, int end_row) {
        for (int j = first_row; j < end_row; ++j) {
            for (int i = 0; i <= cells; ++i) {
                const glm::vec2 place(to_world(static_cast<float>(i) / cells),
                                      to_world(static_cast<float>(j) / cells));
                vertices_[j * (cells + 1) + i] = {place.x, height(place) - origin, place.y};
            }
        }
    });
}

float Terrain::to_grid(float metres) const {
    return 0.5F + 0.5F * std::asinh(metres / scale_) / warp_;
}

float Terrain::to_world(float grid) const {
    return scale_ * std::sinh((2 * grid - 1) * warp_);
}

glm::vec3 Terrain::normal(int i, int j) const {
    const glm::vec3 across = vertex(std::min(i + 1, cells), j) - vertex(std::max(i - 1, 0), j);
    const glm::vec3 along = vertex(i, std::min(j + 1, cells)) - vertex(i, std::max(j - 1, 0));
    return glm::normalize(glm::cross(along, across));
}

float Terrain::height_at(glm::vec2 place) const {
    const int i = std::clamp(static_cast<int>(to_grid(place.x) * cells), 0, cells - 1);
    const int j = std::clamp(static_cast<int>(to_grid(place.y) * cells), 0, cells - 1);
    const glm::vec3& first = vertex(i, j);
    const glm::vec3& last = vertex(i + 1, j + 1);
    const float u = std::clamp((place.x - first.x) / (last.x - first.x), 0.0F, 1.0F);
    const float v = std::clamp((place.y - first.z) / (last.z - first.z), 0.0F, 1.0F);
    const float beside = vertex(i + 1, j).y;
    const float below = vertex(i, j + 1).y;
    if (u + v <= 1) return first.y + (beside - first.y) * u + (below - first.y) * v;
    return last.y + (below - last.y) * (1 - u) + (beside - last.y) * (1 - v);
}

}  // namespace fringe
