// A tuft of meadow grass, with blades thin enough for an alpha test to lose in the distance.
#include "artwork/photograph.h"
#include "artwork/pictures.h"

namespace fringe::artwork {
namespace {

// Blades at the rim of the tuft lean outwards.
Frame sprout(Random& random, float scatter) {
    const float azimuth = random.spread(pi);
    const vec3 outward = heading(azimuth, 0) * std::sqrt(random.unit());
    const vec3 direction = up + outward * 0.27F + random.in_cube(scatter);
    return {outward * 0.16F - up * 0.02F, direction, to_camera + random.in_cube(0.8F) * vec3(1, 0, 0.5F)};
}

void add_grass_blade(Mesh& mesh, Random& random) {
    const bool dry = random.chance(0.13F);
    const float length = mix(0.25F, 0.88F, std::pow(random.unit(), 1.3F));
    const Frame start = sprout(random, 0.13F);
    const Curve midrib(start, {length, 22, up * -random.between(0.6F, 4.2F), 2.2F, random.spread(2)});
    const vec3 color = random.vary(dry ? rgb(0xa8935a) : rgb(0x527428), 0.3F);
    const vec3 tip = mix(color, rgb(0xa5a04a), random.unit());
    add_blade(mesh, midrib,
              {.half_width = random.between(0.003F, 0.0065F),
               .widest = 0.25F,
               .fullness = 0.6F,
               .fold = 0.45F,
               .material = {0.5F, 0.55F}},
              [&](float t, float) { return mix(color, tip, t * t) * mix(0.7F, 1.1F, t); });
}

void add_seed_stalk(Mesh& mesh, Random& random) {
    constexpr int spikelets = 46;
    const Frame start = sprout(random, 0.06F);
    const Curve stalk(start, {random.between(0.8F, 1.12F), 30, up * -random.between(1, 2.4F), 4});
    add_stem(mesh, stalk, {0.0028F, rgb(0x6e8a30)}, {0.0012F, rgb(0xa39a55)});
    for (int i = 0; i < spikelets; ++i) {
        const float t = ratio(i, spikelets);
        const Frame joint = stalk.at(mix(0.84F, 1.0F, t)).rolled(golden_angle * static_cast<float>(i));
        const Frame spikelet = joint.branch(random.between(0.25F, 0.6F), 0);
        add_berry(mesh, spikelet, mix(0.036F, 0.016F, t), {0.0026F, random.vary(rgb(0xb09c62), 0.3F)}, {}, 4);
    }
}

}  // namespace

LightImage draw_grass() {
    Random random(8);
    Mesh mesh;
    for (int i = 0; i < 190; ++i) add_grass_blade(mesh, random);
    for (int i = 0; i < 11; ++i) add_seed_stalk(mesh, random);
    return photograph(mesh, {.size = 512});
}

}  // namespace fringe::artwork
