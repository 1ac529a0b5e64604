#include "artwork/mesh.h"

namespace fringe::artwork {
namespace {

void add_triangle(Mesh& mesh, const Triangle& corners) {
    const auto position = [&](int corner) { return mesh.vertices[corners[corner]].position; };
    const vec3 area = glm::cross(position(1) - position(0), position(2) - position(0));
    for (const int corner : corners) mesh.vertices[corner].normal += area;
    mesh.triangles.push_back(corners);
}

// A sheet of rows by columns quads with smooth normals. `vertex` takes a row and a column.
void add_grid(Mesh& mesh, int rows, int columns, const std::function<Vertex(int, int)>& vertex) {
    const int first = static_cast<int>(mesh.vertices.size());
    const int stride = columns + 1;
    for (int row = 0; row <= rows; ++row) {
        for (int column = 0; column <= columns; ++column) mesh.vertices.push_back(vertex(row, column));
    }
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            const int corner = first + row * stride + column;
            add_triangle(mesh, {corner, corner + 1, corner + stride});
            add_triangle(mesh, {corner + 1, corner + stride + 1, corner + stride});
        }
    }
    for (auto added = mesh.vertices.begin() + first; added != mesh.vertices.end(); ++added) {
        const float length = glm::length(added->normal);
        added->normal = length > 0 ? added->normal / length : up;
    }
}

float outline(const Blade& blade, float t) {
    const float arch = std::sin(pi * std::pow(t, std::log(0.5F) / std::log(blade.widest)));
    return std::pow(glm::max(arch, 0.01F), blade.fullness);
}

}  // namespace

void add_tube(Mesh& mesh, const Curve& curve, int sides, Material material,
              const std::function<Skin(float, float)>& skin) {
    add_grid(mesh, curve.segments(), sides, [&](int row, int column) {
        const float t = ratio(row, curve.segments());
        const float angle = pi * (2 * ratio(column, sides) - 1);
        const Frame frame = curve.at(t);
        const Skin here = skin(t, angle);
        return Vertex{frame.position + frame.around(angle) * here.radius, here.color, vec3(0), material};
    });
}

void add_stem(Mesh& mesh, const Curve& curve, Skin base, Skin tip) {
    add_tube(mesh, curve, 6, {.gloss = 0.15F}, [&](float t, float) {
        return Skin{mix(base.radius, tip.radius, t), mix(base.color, tip.color, t)};
    });
}

void add_berry(Mesh& mesh, const Frame& start, float length, Skin skin, Material material, int detail) {
    add_grid(mesh, detail, detail, [&](int row, int column) {
        const vec2 profile = polar(pi * ratio(row, detail));
        const vec3 across = start.around(pi * (2 * ratio(column, detail) - 1)) * (skin.radius * profile.y);
        const vec3 position = start.position + start.along * (length * (1 - profile.x) / 2) + across;
        const float mottle = 1 + 0.35F * noise(position / skin.radius * 1.5F, 2);
        return Vertex{position, skin.color * mottle, vec3(0), material};
    });
}

void add_blade(Mesh& mesh, const Curve& curve, const Blade& blade,
               const std::function<vec3(float, float)>& color) {
    add_grid(mesh, curve.segments(), blade.columns, [&](int row, int column) {
        const float t = ratio(row, curve.segments());
        const float s = 2 * ratio(column, blade.columns) - 1;
        const float width = blade.half_width * outline(blade, t) * (row % 2 == 0 ? 1 : 1 - blade.teeth);
        const float height = blade.fold * std::abs(s) + (column % 4 == 0 ? 0 : blade.ribs);
        const Frame frame = curve.at(t);
        return Vertex{frame.position + (frame.side() * s + frame.face * height) * width, color(t, s), vec3(0),
                      blade.material};
    });
}

}  // namespace fringe::artwork
