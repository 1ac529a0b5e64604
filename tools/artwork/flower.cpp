// Pink daisies. Pale petals are what shows a dark fringe best.
#include "artwork/photograph.h"
#include "artwork/pictures.h"

namespace fringe::artwork {
namespace {

const vec3 stem_green = rgb(0x5e7c34);

// Florets in a sunflower's spiral, on a dome.
void add_disc(Mesh& mesh, const Frame& head, float radius, Random& random) {
    constexpr int florets = 230;
    add_berry(mesh, {head.position - head.along * radius * 0.5F, head.along, head.face}, radius,
              {radius, rgb(0x8f7418)}, {}, 12);
    for (int i = 0; i < florets; ++i) {
        const float out = std::sqrt(ratio(i, florets));
        const vec3 outward = head.around(golden_angle * static_cast<float>(i)) * out;
        const Frame floret(head.position + (outward + head.along * 0.5F * std::sqrt(1 - out * out)) * radius,
                           head.along + outward * 0.7F, head.face);
        const vec3 color = random.vary(gradient({0x9a9418, 0xd8a510, 0xe8ab10, 0xd98a0c}, out), 0.15F);
        add_berry(mesh, floret, radius * 0.2F, {radius * mix(0.05F, 0.08F, out), color}, {}, 5);
    }
}

// `opening` is the petals' angle from the head's axis.
void add_bloom(Mesh& mesh, const Frame& head, float radius, float opening, Random& random) {
    constexpr int petals = 29;
    for (int i = 0; i < petals; ++i) {
        const vec3 outward = head.around(2 * pi * ratio(i, petals) + random.spread(0.05F));
        const vec2 tilt = polar(opening + (i % 2 == 0 ? 0.0F : 0.14F) + random.spread(0.08F));
        const Frame start(head.position + outward * radius * 0.19F, head.along * tilt.x + outward * tilt.y,
                          head.along);
        const vec3 recurve = head.along * -random.between(0.1F, 0.7F);
        const Curve midrib(start, {radius * random.between(0.68F, 0.87F), 16, recurve + random.in_cube(0.22F),
                                   1, random.spread(0.5F)});
        const float blush = random.spread(0.1F);
        add_blade(
            mesh, midrib,
            {.half_width = radius * 0.092F,
             .widest = 0.62F,
             .fullness = 0.5F,
             .fold = -0.15F,
             .ribs = 0.07F,
             .columns = 12,
             .material = {0.05F, 0.3F}},
            [&](float t, float s) {
                const float vein = 0.07F * std::cos(3 * pi * s);
                return gradient({0xe6e0b4, 0xe8dce0, 0xe2a2c4, 0xdc78b0, 0xd868a8}, t + blush - vein) * 0.85F;
            });
    }
    add_berry(mesh, {head.position - head.along * radius * 0.27F, head.along, head.face}, radius * 0.28F,
              {radius * 0.21F, stem_green}, {}, 12);
    add_disc(mesh, head, radius * 0.235F * std::sin(opening), random);
}

void add_leaf(Mesh& mesh, const Frame& start, float length, Random& random) {
    const Curve midrib(start, {length, 26, up * -random.between(0.7F, 1.7F), 0.8F, random.spread(0.9F)});
    const vec3 color = random.vary(rgb(0x47692a), 0.2F);
    add_blade(mesh, midrib,
              {.half_width = length * 0.105F,
               .widest = 0.58F,
               .fullness = 1.1F,
               .fold = 0.35F,
               .teeth = 0.22F,
               .columns = 8,
               .material = {0.4F, 0.5F}},
              [&](float t, float s) {
                  return color * (s == 0 ? vec3(1.9F, 1.5F, 1.5F) : vec3(mix(0.8F, 1.1F, t)));
              });
}

struct Stalk {
    float lean, length, radius, opening;
    vec3 gaze;
};

}  // namespace

LightImage draw_flower() {
    Random random(5);
    Mesh mesh;
    for (const Stalk& stalk : {Stalk{-0.02F, 0.83F, 0.195F, 78, {-0.2F, 0.45F, 1}},
                               {0.3F, 0.66F, 0.17F, 76, {0.5F, 0.55F, 0.8F}},
                               {-0.36F, 0.55F, 0.165F, 74, {-0.55F, 0.6F, 0.75F}},
                               {0.2F, 0.92F, 0.095F, 28, {0.45F, 1, 0.15F}}}) {
        const Frame root(vec3(stalk.lean * 0.08F, -0.02F, 0), vec3(stalk.lean, 1, 0.1F - stalk.length * 0.2F),
                         to_camera);
        const Curve stem(root, {stalk.length, 30, stalk.gaze * 0.75F, 3});
        add_stem(mesh, stem, {0.0075F, stem_green * 0.8F}, {0.0055F, stem_green * 1.2F});
        const Frame head(stem.at(1).position + glm::normalize(stalk.gaze) * stalk.radius * 0.22F, stalk.gaze,
                         vec3(1, 0, 0));
        add_bloom(mesh, head, stalk.radius, stalk.opening * degree, random);
        for (int i = 0; i < 5; ++i) {
            const float t = 0.03F + 0.6F * ratio(i, 5) + random.spread(0.03F);
            const float splay =
                random.between(0.45F, 0.85F) * (i % 2 == 0 ? 1.0F : -1.0F) * std::copysign(1.0F, stalk.lean);
            const Frame start = stem.at(t).branch(splay, random.spread(0.7F));
            add_leaf(mesh, start, mix(0.33F, 0.03F, t), random);
        }
    }
    return photograph(mesh, {.size = 512, .softness = 0.55F});
}

}  // namespace fringe::artwork
