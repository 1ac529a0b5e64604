// A shrub, and a creeper with the same leaves.
#include "artwork/canvas.h"
#include "artwork/photograph.h"
#include "artwork/pictures.h"

namespace fringe::artwork {
namespace {

void add_leaf(Mesh& mesh, const Frame& start, float length, vec3 color, Random& random) {
    const Curve midrib(start, {length, 8, up * -random.between(0.3F, 1.1F), 0, random.spread(0.5F)});
    add_blade(mesh, midrib,
              {.half_width = length * 0.27F,
               .widest = 0.44F,
               .fullness = 0.9F,
               .fold = 0.3F,
               .columns = 6,
               .material = {0.6F, 0.45F}},
              [&](float, float s) { return color * (s == 0 ? vec3(1.5F, 1.3F, 1.1F) : vec3(1)); });
}

// Leaves turn their faces to the light, and the youngest are the palest.
void add_foliage(Mesh& mesh, const Curve& twig, Random& random) {
    constexpr int leaves = 9;
    const float vigour = random.between(0.4F, 1);
    for (int i = 1; i <= leaves; ++i) {
        const float t = ratio(i, leaves);
        const Frame joint = twig.at(t);
        const vec3 direction = joint.along * 0.7F + joint.around(golden_angle * static_cast<float>(i));
        const Frame start(joint.position, direction, up + to_camera * 0.8F + random.in_cube(0.5F));
        const vec3 color = random.vary(gradient({0x2c4a20, 0x406224, 0x6c842c}, t * vigour), 0.2F);
        add_leaf(mesh, start, random.between(0.055F, 0.085F), color, random);
    }
}

void add_branch(Mesh& mesh, const Frame& start, float length, int forks, Random& random) {
    const Curve branch(start, {length, 10, up * 0.3F + random.in_cube(0.5F)});
    const float radius = 0.002F + length * length * 0.04F;
    add_stem(mesh, branch, {radius, rgb(0x57462f)}, {radius * 0.5F, rgb(0x665a32)});
    if (forks < 2) add_foliage(mesh, branch, random);
    for (int i = 0; forks > 0 && i < 4; ++i) {
        const Frame joint = branch.at(1 - 0.17F * static_cast<float>(i)).rolled(random.spread(pi));
        const Frame fork = joint.branch(i == 0 ? 0.15F : random.between(0.5F, 0.9F), 0);
        add_branch(mesh, fork, length * random.between(0.5F, 0.7F), forks - 1, random);
    }
}

}  // namespace

LightImage draw_bush(int size) {
    constexpr int stems = 12;
    Random random(4);
    Mesh mesh;
    for (int i = 0; i < stems; ++i) {
        const float t = ratio(i, stems - 1);
        const vec3 direction = heading(golden_angle * static_cast<float>(i), mix(86.0F, 46.0F, t) * degree);
        const Frame start(direction * vec3(0.06F, 0, 0.06F) - up * 0.02F, direction, vec3(1, 0, 0.1F));
        add_branch(mesh, start, mix(0.56F, 0.33F, t), 2, random);
    }
    return photograph(mesh, {.size = size});
}

// Hangs from a hedge above the picture, within a unit square about the origin.
LightImage draw_vine() {
    constexpr int strands = 7;
    constexpr int size = 64;
    Random random(2);
    Mesh mesh;
    for (int i = 0; i < strands; ++i) {
        const vec3 root(mix(-0.39F, 0.39F, ratio(i, strands - 1)), 0.56F, random.spread(0.05F));
        const float length = i % 2 == 0 ? random.between(0.2F, 0.32F) : random.between(0.5F, 0.76F);
        const Curve strand({root, -up, to_camera}, {length, 12, random.in_cube(0.2F)});
        add_stem(mesh, strand, {0.014F, rgb(0x57642a)}, {0.01F, rgb(0x66802e)});
        const int leaves = static_cast<int>(length * 15);
        for (int j = 0; j <= leaves; ++j) {
            const float t = ratio(j, leaves);
            const float splay = j == leaves ? 0.1F : (j % 2 == 0 ? 1.0F : -1.0F);
            const Frame start = strand.at(t).branch(splay, random.between(0.2F, 0.6F));
            const vec3 color = random.vary(gradient({0x427428, 0x74a030}, t), 0.25F);
            add_leaf(mesh, start, mix(0.18F, 0.13F, t), color, random);
        }
    }
    const LightImage leaves = photograph(mesh, {.size = size, .softness = 0.3F}, vec2(0), 1);
    return paint_texels(size, [&](int x, int y) {
        const RgbaF leaf = leaves.at(x, y);
        const float hem = 4.5F + 3 * noise(vec3(ratio(x, 7), 0.5F, 0.5F));
        return over({leaf.r, leaf.g, leaf.b, leaf.a},
                    ink(rgb(0x2c5020), saturate(hem - static_cast<float>(y))));
    });
}

}  // namespace fringe::artwork
