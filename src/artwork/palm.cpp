// A coconut palm, in metres.
#include "artwork/photograph.h"
#include "artwork/pictures.h"

namespace fringe::artwork {
namespace {

constexpr float trunk_height = 6.5F;
constexpr int frond_count = 25;
constexpr int leaflets_per_side = 56;
const vec3 wind{-0.12F, 0, 0};

// Leans away from the wind low down and has grown back upright since. It starts below the ground.
Curve trunk_curve() {
    constexpr int segments = 900;
    const auto point = [](float t) {
        return vec3(0.62F * std::sin(2.3F * t) - 0.24F * t, trunk_height * t, 0);
    };
    std::vector<Frame> frames;
    for (int i = 0; i <= segments; ++i) {
        const float t = mix(-0.025F, 1.0F, ratio(i, segments));
        frames.emplace_back(point(t), point(t + 0.01F) - point(t), to_camera);
    }
    return Curve(std::move(frames));
}

// Each fallen frond leaves a ring; they crowd together towards the top, where growth was slower.
Skin bark(float t, float angle) {
    const vec2 round = polar(angle);
    const float height = t * trunk_height;
    const auto grain = [&](float across, float lengthwise, int octaves) {
        return noise(vec3(round * across, height * lengthwise) + 7.3F, octaves);
    };
    const float rings = 40 * t + 16 * t * t + 0.9F * grain(0.05F, 2.1F, 1) + 0.38F * grain(0.8F, 5, 3);
    const float phase = glm::fract(rings);
    const float groove = ease(0.3F, 0.08F, phase) * saturate(0.85F + grain(1.6F, 9, 2));
    const float crack = ease(0.15F, 0.5F, grain(9, 4, 2));

    const float girth =
        mix(0.2F, 0.145F, t) + 0.17F * std::exp(-height / 0.5F) + 0.008F * grain(0.4F, 1.3F, 2);
    const float relief = 0.008F * phase - 0.009F * groove - 0.005F * crack + 0.004F * grain(5, 24, 2);

    vec3 color = gradient({0x6a5a48, 0x8b7c68, 0x908069, 0x87714f}, t);
    color = mix(color, rgb(0xaaa692), 0.8F * ease(0.1F, 0.45F, grain(1.2F, 2.2F, 4)));
    color = mix(color, rgb(0x54452f), 0.6F * ease(-0.05F, -0.5F, grain(1.5F, 0.9F, 4)));
    color *=
        (0.8F + 0.3F * phase) * (1 - 0.62F * groove) * (1 - 0.4F * crack) * (1 + 0.45F * grain(13, 45, 2));
    return {girth + relief, color};
}

// The matted sheath under the fronds, with loose strands and the stubs of old stalks.
void add_fibre(Mesh& mesh, const Frame& top, Random& random) {
    add_berry(mesh, {top.position - top.along * 0.55F, top.along, to_camera}, 1.25F, {0.26F, rgb(0x57401f)},
              {}, 32);
    for (int i = 0; i < 520; ++i) {
        const vec3 outward = top.around(random.spread(pi));
        const vec3 root = top.position + top.along * random.between(-0.42F, 0.35F) + outward * 0.2F;
        const Curve strand({root, outward + random.in_cube(0.7F), up},
                           {random.between(0.15F, 0.6F), 7, up * -random.between(4, 8)});
        const vec3 color = random.vary(rgb(0x86653b), 0.5F);
        add_stem(mesh, strand, {0.008F, color}, {0.003F, color * 1.3F});
    }
    for (int i = 0; i < 11; ++i) {
        const vec3 outward = top.around(golden_angle * static_cast<float>(i));
        const vec3 root = top.position - top.along * (0.3F + 0.3F * ratio(i, 11)) + outward * 0.12F;
        const Curve stub({root, top.along + outward * 0.35F, -outward},
                         {random.between(0.35F, 0.55F), 6, outward});
        add_stem(mesh, stub, {0.07F, rgb(0x5e4526)}, {0.03F, random.vary(rgb(0xa38654), 0.3F)});
    }
}

void add_coconuts(Mesh& mesh, const Frame& top, Random& random) {
    for (const float azimuth : {-52.0F, 28.0F, 105.0F, -140.0F}) {
        const vec3 outward = heading(azimuth * degree, 0);
        const vec3 bunch = top.position + outward * 0.38F + up * random.between(-0.05F, 0.12F);
        const float ripeness = random.unit();
        for (int i = 0; i < 5; ++i) {
            const Frame hanging(bunch, outward * 0.5F - up, outward);
            const vec3 aside = hanging.around(ratio(i, 4) * 2 * pi + ripeness * 4) * (i == 4 ? 0.0F : 1.0F);
            const vec3 stalk = bunch + aside * 0.07F + hanging.along * (i == 4 ? 0.24F : 0.0F);
            const Frame nut(stalk, hanging.along + aside * 0.7F + random.in_cube(0.15F), -to_camera);
            const vec3 husk = gradient({0x66801f, 0x94922a, 0xb08428}, ripeness + random.spread(0.25F));
            add_berry(mesh, nut, 0.3F, {random.between(0.105F, 0.125F), husk}, {.gloss = 0.7F}, 16);
        }
    }
}

struct Frond {
    float age;      // 0 for the spear at the centre, 1 for the lowest.
    float dryness;  // 1 is dead.
    float length;
    vec3 color;
};

void add_leaflet(Mesh& mesh, const Frond& frond, const Frame& root, float t, float side, Random& random) {
    // Neighbours sway and part in groups, as well as each in its own way.
    const float sway = noise(vec3(t * 7, frond.age * 53 + 0.4F, side * 3.3F), 2);
    const float splay =
        mix(70.0F, 14.0F, t * t * t * 0.65F + t * 0.35F) * mix(0.55F, 1.0F, ease(0, 0.2F, frond.age));
    const float lift = mix(26.0F, -20.0F, frond.age) - 30 * frond.dryness + 16 * sway;
    const float parting = 9 * sway + random.spread(2.5F + 9 * frond.dryness);
    const Frame start = root.branch(side * (splay + parting) * degree, (lift + random.spread(5)) * degree);

    const float profile = mix(0.6F, 1.0F, ease(0, 0.25F, t)) * mix(1.0F, 0.42F, ease(0.4F, 1.08F, t));
    const bool broken = random.chance(0.01F + 0.05F * frond.age);
    const float droop =
        mix(0.55F, 1.9F, frond.age) * (1 + 0.6F * sway) + 2 * frond.dryness + (broken ? 2.5F : 0);
    const Curve midrib(start.rolled(side * random.between(0.1F, 0.7F)),
                       {.length = 0.275F * frond.length * profile * random.between(0.9F, 1.08F),
                        .segments = 10,
                        .pull = wind * 2.0F - up * droop + random.in_cube(0.13F),
                        .stiffness = 0.6F,
                        .twist = random.spread(0.7F + 2 * frond.dryness)});

    const vec3 green = random.vary(frond.color, 0.2F);
    const vec3 straw = random.vary(rgb(0x9a7a44), 0.3F);
    const float scorch = random.unit() * (0.06F + 0.3F * frond.age * frond.age) + (broken ? 0.3F : 0);
    const Blade blade{.half_width = mix(0.031F, 0.019F, frond.dryness) * std::sqrt(profile),
                      .widest = 0.3F,
                      .fullness = 0.75F,
                      .fold = -0.45F,
                      .material = {1 - frond.dryness, mix(0.55F, 0.25F, frond.dryness)}};
    add_blade(mesh, midrib, blade, [&](float along, float across) {
        const vec3 living = green * (across == 0 ? vec3(1.35F, 1.2F, 1) : vec3(0.9F));
        return mix(living, straw, ease(0.9F - scorch, 1.1F - scorch, along));
    });
}

void add_frond(Mesh& mesh, const Frond& frond, const Curve& rachis, Random& random) {
    const vec3 stalk = mix(rgb(0x96a03a), rgb(0x8d6c3c), frond.dryness);
    add_tube(mesh, rachis, 8, {.gloss = 0.5F}, [&](float t, float) {
        return Skin{mix(0.034F, 0.004F, t) + 0.06F * std::exp(-t * 14),
                    mix(stalk * vec3(1, 0.7F, 0.6F), stalk, ease(0, 0.15F, t))};
    });
    for (const float side : {-1.0F, 1.0F}) {
        for (int i = 0; i < leaflets_per_side; ++i) {
            if (random.chance(0.015F + 0.15F * frond.dryness)) continue;
            const float t = saturate(ratio(i, leaflets_per_side - 1) + random.spread(0.003F));
            add_leaflet(mesh, frond, rachis.at(mix(0.2F, 1.0F, t)), t, side, random);
        }
    }
}

void add_living_fronds(Mesh& mesh, const Frame& top, Random& random) {
    for (int i = 0; i < frond_count; ++i) {
        const float age = ratio(i, frond_count - 1);
        float azimuth = golden_angle * static_cast<float>(i) + 0.9F + random.spread(0.15F);
        // The lower fronds part, to show the nuts and to be seen from the side.
        azimuth += 0.42F * ease(0.25F, 0.6F, age) * std::sin(2 * azimuth);
        const float elevation = (mix(86.0F, -14.0F, std::pow(age, 1.1F)) + random.spread(4)) * degree;
        const vec3 outward = heading(azimuth, 0);
        const Frond frond{
            .age = age,
            .dryness = 0.3F * ease(0.85F, 1, age),
            .length = mix(3.2F, 4.5F, ease(-0.1F, 0.4F, age)) * random.between(0.92F, 1.04F),
            .color = random.vary(gradient({0x6c8c2a, 0x4d7424, 0x406622, 0x466822, 0x6e7a26}, age), 0.12F)};
        const Frame start(top.position + top.along * mix(0.45F, 0.0F, age) + outward * 0.1F,
                          heading(azimuth, elevation), heading(azimuth, elevation + pi / 2));
        const Curve rachis(start, {.length = frond.length,
                                   .segments = 40,
                                   .pull = wind - up * mix(1.75F, 1.15F, age) * random.between(0.85F, 1.15F),
                                   .stiffness = 0.9F,
                                   .twist = random.spread(0.6F) + 0.75F * outward.x});
        add_frond(mesh, frond, rachis, random);
    }
}

void add_dead_fronds(Mesh& mesh, const Frame& top, Random& random) {
    for (const float azimuth : {-112.0F, 128.0F}) {
        const Frond frond{1, 1, random.between(2.7F, 3.3F), random.vary(rgb(0x8f6c3c), 0.2F)};
        const Frame start(top.position - top.along * 0.15F, heading(azimuth * degree, -0.6F), up);
        add_frond(mesh, frond, Curve(start, {frond.length, 30, up * -2.4F, 0, random.spread(1.5F)}), random);
    }
}

}  // namespace

LightImage draw_palm() {
    Random random(3);
    Mesh mesh;
    const Curve trunk = trunk_curve();
    add_tube(mesh, trunk, 96, {}, bark);
    add_living_fronds(mesh, trunk.at(1), random);
    add_dead_fronds(mesh, trunk.at(1), random);
    add_fibre(mesh, trunk.at(1), random);
    add_coconuts(mesh, trunk.at(1), random);
    return photograph(mesh, {.size = 1024, .softness = 0.55F});
}

}  // namespace fringe::artwork
