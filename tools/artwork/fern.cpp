// A male fern: a shuttlecock of fronds, each divided into pinnae and those into lobes.
#include "artwork/photograph.h"
#include "artwork/pictures.h"

namespace fringe::artwork {
namespace {

constexpr Material frond_material{.gloss = 0.3F, .translucency = 0.55F};

void add_pinna(Mesh& mesh, const Frame& start, float length, vec3 color, Random& random) {
    const vec3 sag = start.face * -0.5F - up * random.between(0.2F, 0.8F);
    const Curve midrib(start, {length, 8, sag + random.in_cube(0.25F), 0.5F});
    add_stem(mesh, midrib, {0.0013F, color * 0.8F}, {0.0006F, color});
    const int lobes = 4 + static_cast<int>(length * 60);
    for (int i = 0; i < 2 * lobes; ++i) {
        const float t = ratio(i, 2 * lobes);
        const float reach = (0.007F + length * 0.115F) * std::pow(1 - t * t * 0.93F, 0.9F);
        const float splay = mix(76.0F, 42.0F, t * t) * (i % 2 == 0 ? degree : -degree);
        const Curve vein(midrib.at(t).branch(splay, random.spread(0.25F)), {reach, 4, -start.face * 0.4F});
        const vec3 shade = random.vary(color * mix(vec3(0.9F), vec3(1.35F, 1.2F, 1), t), 0.1F);
        add_blade(mesh, vein,
                  {.half_width = 0.003F + reach * 0.13F,
                   .widest = 0.22F,
                   .fullness = 0.55F,
                   .fold = -0.25F,
                   .material = frond_material},
                  [&](float along, float) { return shade * mix(0.85F, 1.12F, along); });
    }
}

void add_frond(Mesh& mesh, const Curve& rachis, float length, vec3 color, Random& random) {
    constexpr int pinnae = 56;
    add_stem(mesh, rachis, {0.0055F, rgb(0x54391c)}, {0.001F, rgb(0x7f9a36)});
    for (int i = 0; i < pinnae; ++i) {
        const float t = 1 - std::pow(1 - ratio(i, pinnae), 1.5F);
        const float profile = mix(0.55F, 1.0F, ease(0, 0.3F, t)) * (1.03F - std::pow(t, 1.9F));
        const float splay = (mix(82.0F, 55.0F, t) + random.spread(4)) * (i % 2 == 0 ? degree : -degree);
        const Frame start = rachis.at(mix(0.15F, 1.0F, t)).branch(splay, random.between(0, 0.5F));
        const float reach = 0.16F * length * profile * random.between(0.92F, 1.06F);
        const vec3 shade = random.vary(color * mix(vec3(0.85F), vec3(1.4F, 1.25F, 1), t), 0.1F);
        add_pinna(mesh, start, reach, shade, random);
    }
}

struct FernPose {
    float azimuth, elevation, length, droop, age;
};

constexpr FernPose fern_poses[] = {
    {120, 85, 1.3F, 3.0F, 0.3F},  {-112, 81, 1.27F, 2.8F, 0.45F}, {112, 76, 1.14F, 2.6F, 0.55F},
    {-104, 70, 1.0F, 2.5F, 0.7F}, {104, 62, 0.84F, 2.2F, 0.65F},  {-76, 52, 0.7F, 2.0F, 0.8F},
    {66, 47, 0.66F, 1.8F, 1.0F},  {-52, 78, 0.95F, 2.9F, 0.15F},  {50, 75, 0.8F, 2.8F, 0.0F},
    {-24, 58, 0.52F, 2.4F, 0.4F}, {175, 70, 0.8F, 1.2F, 0.7F},
};

}  // namespace

LightImage draw_fern() {
    Random random(11);
    Mesh mesh;
    for (const FernPose& pose : fern_poses) {
        const vec3 direction = heading(pose.azimuth * degree, pose.elevation * degree);
        const Frame start(
            vec3(direction.x * 0.05F, -0.02F, direction.z * 0.05F), direction,
            to_camera + heading(pose.azimuth * degree, pose.elevation * degree + pi / 2) * 0.6F);
        const Curve rachis(
            start, {pose.length, 36, up * -pose.droop + random.in_cube(0.15F), 1.3F, random.spread(0.4F)});
        add_frond(mesh, rachis, pose.length, gradient({0x526e2c, 0x436428, 0x385626, 0x4c5c26}, pose.age),
                  random);
    }
    return photograph(mesh, {.size = 768, .softness = 0.5F, .exposure = 1.05F});
}

}  // namespace fringe::artwork
