#include "world/cutout_mesh.h"

#include <algorithm>
#include <array>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

#include "world/camera.h"
#include "world/lighting.h"
#include "world/noise.h"

namespace fringe {
namespace {

struct Corner {
    glm::dvec3 position;
    glm::dvec2 uv;
    glm::dvec3 color{1};
};

using Polygon = std::vector<Corner>;

// Sutherland and Hodgman: keeps the part where `inside` is not negative.
template <class Distance>
void clip(Polygon& polygon, Distance inside) {
    Polygon kept;
    for (std::size_t i = 0; i < polygon.size(); ++i) {
        const Corner& a = polygon[i];
        const Corner& b = polygon[(i + 1) % polygon.size()];
        if (inside(a) >= 0) kept.push_back(a);
        if ((inside(a) >= 0) == (inside(b) >= 0)) continue;
        // Always from the inside, so that two triangles cut their shared edge at the same point.
        const Corner& from = inside(a) >= 0 ? a : b;
        const Corner& to = inside(a) >= 0 ? b : a;
        const double t = inside(from) / (inside(from) - inside(to));
        kept.push_back({glm::mix(from.position, to.position, t), glm::mix(from.uv, to.uv, t),
                        glm::mix(from.color, to.color, t)});
    }
    polygon = std::move(kept);
}

void add_fan(CutoutMesh& mesh, const Polygon& polygon, std::uint8_t opacity, std::size_t texture, int seed) {
    for (std::size_t i = 2; i < polygon.size(); ++i) {
        for (const Corner& corner : {polygon[0], polygon[i - 1], polygon[i]}) {
            const glm::vec3 color = corner.color;
            mesh.push_back({corner.position,
                            corner.uv,
                            {from_unit<std::uint8_t>(color.r), from_unit<std::uint8_t>(color.g),
                             from_unit<std::uint8_t>(color.b), opacity},
                            static_cast<std::uint8_t>(texture),
                            static_cast<std::uint8_t>(seed)});
        }
    }
}

struct Projector {
    glm::dvec3 centre;
    glm::dvec3 direction;
    double size;
    double turn;
};

// Along the wall to a grazing angle, overlapping on it, across its foot, and on the ground.
constexpr std::array<Projector, 11> projectors{{
    {{-10.5, 1.7, -0.6}, {0, 0, -1}, 2.8, 1.3},
    {{-6.2, 1.9, -0.6}, {0, 0, -1}, 2.6, 0.4},
    {{-3.1, 1.3, -0.6}, {0, 0, -1}, 2.2, 4.2},
    {{-0.95, 1.95, -0.6}, {0, 0, -1}, 2.0, 2.2},
    {{1.75, 1.85, -0.6}, {0, 0, -1}, 1.2, -0.9},
    {{-0.1, 1.45, -0.6}, {0, 0, -1}, 2.5, 0},
    {{1.3, 0.1, -0.5}, {0, -1, -1}, 1.8, 1.1},
    {{-5.0, 0, 1.2}, {0, -1, -0.1}, 2.6, 2.9},
    {{-1.9, 0, 1.0}, {0, -1, -0.1}, 2.3, 3.7},
    {{-0.1, 0, 1.0}, {0, -1, -0.1}, 2.2, -1.7},
    {{0.55, 0, 1.45}, {0, -1, -0.1}, 1.9, 0.6},
}};

class DecalCutter {
public:
    DecalCutter(const Projector& projector, Size texture) : centre_(projector.centre) {
        const glm::dvec3 ahead = glm::normalize(projector.direction);
        const glm::dvec3 right(1, 0, 0);
        const glm::dvec3 down = glm::cross(ahead, right);
        const glm::dvec2 size = glm::dvec2(texture.width, texture.height) *
                                (projector.size / std::max(texture.width, texture.height));
        u_axis_ = (right * std::cos(projector.turn) + down * std::sin(projector.turn)) / size.x;
        v_axis_ = (down * std::cos(projector.turn) - right * std::sin(projector.turn)) / size.y;
    }

    Polygon cut(Polygon polygon) const {
        for (Corner& corner : polygon) {
            corner.uv = 0.5 + glm::dvec2(glm::dot(corner.position - centre_, u_axis_),
                                         glm::dot(corner.position - centre_, v_axis_));
        }
        for (int axis = 0; axis < 2; ++axis) {
            clip(polygon, [&](const Corner& corner) { return corner.uv[axis]; });
            clip(polygon, [&](const Corner& corner) { return 1 - corner.uv[axis]; });
        }
        return polygon;
    }

private:
    glm::dvec3 centre_, u_axis_{}, v_axis_{};
};

std::vector<Polygon> surfaces_under(const Projector& projector, const Terrain& terrain,
                                    const Lighting& lighting) {
    std::vector<Polygon> surfaces;
    if (projector.direction.z < -0.5) {
        const glm::dvec3 lit = shade(lighting, {0, 0, 1});
        surfaces.push_back({{{wall_low.x, wall_low.y, wall_high.z}, {}, lit},
                            {{wall_high.x, wall_low.y, wall_high.z}, {}, lit},
                            {wall_high, {}, lit},
                            {{wall_low.x, wall_high.y, wall_high.z}, {}, lit}});
    }
    if (projector.direction.y == 0) return surfaces;
    const auto cell = [&](double metres) {
        return static_cast<int>(terrain.to_grid(static_cast<float>(metres)) * Terrain::cells);
    };
    const auto corner = [&](int i, int j) {
        return Corner{terrain.vertex(i, j), {}, shade(lighting, terrain.normal(i, j))};
    };
    const glm::dvec3 low = projector.centre - projector.size;
    const glm::dvec3 high = projector.centre + projector.size;
    for (int j = cell(std::max<double>(low.z, wall_high.z)); j <= cell(high.z); ++j) {
        for (int i = cell(low.x); i <= cell(high.x); ++i) {
            surfaces.push_back({corner(i, j), corner(i, j + 1), corner(i + 1, j)});
            surfaces.push_back({corner(i + 1, j), corner(i, j + 1), corner(i + 1, j + 1)});
        }
    }
    return surfaces;
}

}  // namespace

std::uint8_t faded_opacity(const Scene& scene, int index) {
    Dice dice(scene.forest.seed * 16 + index);
    return from_unit<std::uint8_t>(1 - dice.unit() * static_cast<float>(scene.tint.fade));
}

CutoutMesh flat_quads(const Scene& scene, Size texture, Size pane) {
    const FlatMapping mapping(scene.flat, texture, pane);
    CutoutMesh mesh;
    for (int copy = 0; copy < scene.flat.copies; ++copy) {
        Polygon quad;
        for (const glm::dvec2 uv : {glm::dvec2(0, 0), glm::dvec2(1, 0), glm::dvec2(1, 1), glm::dvec2(0, 1)}) {
            const glm::dvec2 pixel = mapping.to_pane(uv * glm::dvec2(texture.width, texture.height), copy);
            quad.push_back({{2 * pixel.x / pane.width - 1, 1 - 2 * pixel.y / pane.height, 0}, uv});
        }
        // Cut here in doubles: at a high zoom the corners are too far out for floats to place a texel.
        for (int axis = 0; axis < 2; ++axis) {
            clip(quad, [&](const Corner& corner) { return 1 + corner.position[axis]; });
            clip(quad, [&](const Corner& corner) { return 1 - corner.position[axis]; });
        }
        add_fan(mesh, quad, faded_opacity(scene, copy), 0, copy);
    }
    return mesh;
}

CutoutMesh project_decals(const Scene& scene, const Terrain& terrain, const std::vector<Size>& textures) {
    const Lighting lighting = lighting_of(daylight_of(scene));
    CutoutMesh mesh;
    for (std::size_t index = 0; index < projectors.size() && !textures.empty(); ++index) {
        const std::size_t texture = index % textures.size();
        const int number = static_cast<int>(index);
        Projector projector = projectors[index];
        projector.turn *= scene.forest.seed;
        const DecalCutter cutter(projector, textures[texture]);
        const std::uint8_t opacity = faded_opacity(scene, number);
        for (const Polygon& surface : surfaces_under(projector, terrain, lighting)) {
            add_fan(mesh, cutter.cut(surface), opacity, texture, number);
        }
    }
    return mesh;
}

}  // namespace fringe
