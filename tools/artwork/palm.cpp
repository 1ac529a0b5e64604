// A coconut palm, in metres.
#include "artwork/photograph.h"
#include "artwork/pictures.h"

namespace fringe::artwork {
namespace {

constexpr float trunk_height = 6.5F;

constexpr int leaflets_per_side = 62;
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
    const float rings = 42 * t + 22 * t * t + 1.1F * grain(0.05F, 2.1F, 1) + 0.3F * grain(0.7F, 4, 3);
    const float phase = glm::fract(rings);
    const float groove = ease(0.3F, 0.08F, phase) * saturate(0.85F + grain(1.6F, 9, 2));
    const float crack = ease(0.15F, 0.5F, grain(9, 4, 2));

    const float girth =
        mix(0.2F, 0.145F, t) + 0.17F * std::exp(-height / 0.5F) + 0.008F * grain(0.4F, 1.3F, 2);
    const float relief = 0.008F * phase - 0.009F * groove - 0.005F * crack + 0.004F * grain(5, 24, 2);

    vec3 color = gradient({0x524432, 0x6a5b48, 0x6e5e48, 0x665238}, t);
    color = mix(color, rgb(0x8f8d7c), 0.8F * ease(0.1F, 0.45F, grain(1.2F, 2.2F, 4)));
    color = mix(color, rgb(0x453a2a), 0.6F * ease(-0.05F, -0.5F, grain(1.5F, 0.9F, 4)));
    color *=
        (0.8F + 0.3F * phase) * (1 - 0.62F * groove) * (1 - 0.4F * crack) * (1 + 0.45F * grain(13, 45, 2));
    return {girth + relief, color};
}

// The matted sheath under the fronds, with loose strands and the stubs of old stalks.
void add_fibre(Mesh& mesh, const Frame& top, Random& random) {
    add_berry(mesh, {top.position - top.along * 0.55F, top.along, to_camera}, 1.08F, {0.26F, rgb(0x57401f)},
              {}, 32);
    for (int i = 0; i < 520; ++i) {
        const vec3 outward = top.around(random.spread(pi));
        const vec3 root = top.position + top.along * random.between(-0.42F, 0.42F) + outward * 0.2F;
        const Frame start(root, outward + random.in_cube(0.7F), up);
        const Curve strand(start, {random.between(0.15F, 0.6F), 7, up * -random.between(4, 8)});
        const vec3 color = random.vary(rgb(0x755e40), 0.5F);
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
            const vec3 husk = gradient({0x556c1e, 0x7c7c26, 0x96702a}, ripeness + random.spread(0.25F));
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
    const float parting = 15 * sway + random.spread(3.5F + 9 * frond.dryness);
    const Frame start = root.branch(side * (splay + parting) * degree, (lift + random.spread(5)) * degree);

    const float profile = mix(0.6F, 1.0F, ease(0, 0.25F, t)) * mix(1.0F, 0.42F, ease(0.4F, 1.08F, t));
    const bool broken = random.chance(0.01F + 0.05F * frond.age);
    const float droop =
        mix(0.55F, 1.9F, frond.age) * (1 + 0.6F * sway) + 2 * frond.dryness + (broken ? 2.5F : 0);
    const float roll = side * random.between(0.1F, 0.7F);
    const Curve midrib(start.rolled(roll),
                       {.length = 0.275F * frond.length * profile * random.between(0.9F, 1.08F),
                        .segments = 10,
                        .pull = wind * 2.0F - up * droop + random.in_cube(0.13F),
                        .stiffness = 0.6F,
                        .twist = random.spread(0.7F + 2 * frond.dryness)});

    const vec3 green = random.vary(frond.color, 0.2F);
    const vec3 straw = random.vary(rgb(0x86704a), 0.3F);
    const float scorch = random.unit() * (0.06F + 0.3F * frond.age * frond.age) + (broken ? 0.3F : 0);
    const Blade blade{.half_width = mix(0.033F, 0.019F, frond.dryness) * std::sqrt(profile),
                      .widest = 0.3F,
                      .fullness = 0.75F,
                      .fold = -0.45F,
                      .material = {0.75F * (1 - frond.dryness), mix(0.62F, 0.25F, frond.dryness)}};
    add_blade(mesh, midrib, blade, [&](float along, float across) {
        const vec3 living = green * (across == 0 ? vec3(1.35F, 1.2F, 1) : vec3(0.9F));
        return mix(living, straw, ease(0.9F - scorch, 1.1F - scorch, along));
    });
}

void add_frond(Mesh& mesh, const Frond& frond, const Curve& rachis, Random& random) {
    const vec3 stalk = mix(rgb(0x868a38), rgb(0x8d6c3c), frond.dryness);
    add_tube(mesh, rachis, 8, {.gloss = 0.5F}, [&](float t, float) {
        return Skin{mix(0.034F, 0.004F, t) + 0.06F * std::exp(-t * 14),
                    mix(stalk * vec3(1, 0.7F, 0.6F), stalk, ease(0, 0.15F, t))};
    });
    for (const float side : {-1.0F, 1.0F}) {
        for (int i = 0; i < leaflets_per_side; ++i) {
            if (random.chance(0.01F + 0.05F * frond.age + 0.08F * frond.dryness)) continue;
            const float t = saturate(ratio(i, leaflets_per_side - 1) + random.spread(0.003F));
            add_leaflet(mesh, frond, rachis.at(mix(0.2F, 1.0F, t)), t, side, random);
        }
    }
}

// Azimuth and elevation in degrees, youngest first. They follow the palm's spiral loosely, but part in
// front to show the nuts.
struct Pose {
    float azimuth, elevation, length, droop, twist;
};

constexpr Pose poses[] = {
    {60, 86, 3.0F, 0.9F, 0.9F},    {-130, 80, 3.5F, 1.9F, 0.5F},  {100, 74, 3.9F, 2.0F, 0.9F},
    {-60, 73, 4.0F, 2.1F, -0.9F},  {170, 68, 3.7F, 1.6F, 0.4F},   {32, 64, 3.9F, 2.0F, 0.9F},
    {-100, 58, 4.5F, 1.7F, -1.1F}, {118, 54, 4.6F, 1.4F, 0.3F},   {-28, 52, 3.8F, 1.9F, -0.7F},
    {-150, 46, 4.2F, 1.5F, 0.5F},  {74, 42, 4.6F, 1.6F, 0.9F},    {-74, 35, 4.8F, 1.35F, -0.8F},
    {152, 30, 4.2F, 1.5F, -0.4F},  {46, 24, 4.0F, 1.5F, 0.6F},    {-122, 20, 4.3F, 1.3F, 0.2F},
    {100, 13, 4.5F, 1.1F, 0.4F},   {-48, 9, 3.9F, 1.35F, -0.6F},  {-168, 2, 3.8F, 1.2F, 0.3F},
    {-92, -4, 4.0F, 1.0F, -0.5F},  {128, -14, 3.8F, 1.1F, -0.2F}, {-118, -24, 3.6F, 0.9F, 0.3F},
};

void add_living_fronds(Mesh& mesh, const Frame& top, Random& random) {
    constexpr int count = std::size(poses);
    for (int i = 0; i < count; ++i) {
        const Pose& pose = poses[i];
        const float age = ratio(i, count - 1);
        const float azimuth = pose.azimuth * degree;
        const float elevation = pose.elevation * degree;
        const vec3 green = gradient({0x5a6e1c, 0x475c16, 0x3c5014, 0x435416, 0x5c601a}, age);
        const Frond frond{age, 0.3F * ease(0.85F, 1, age), pose.length, random.vary(green, 0.15F)};
        const Frame start(top.position + top.along * (0.45F * (1 - age)) + heading(azimuth, 0) * 0.1F,
                          heading(azimuth, elevation), heading(azimuth, elevation + pi / 2));
        const Growth growth{.length = pose.length,
                            .segments = 40,
                            .pull = wind - up * pose.droop,
                            .stiffness = 0.9F,
                            .twist = pose.twist};
        add_frond(mesh, frond, Curve(start, growth), random);
    }
}

void add_dead_fronds(Mesh& mesh, const Frame& top, Random& random) {
    for (const float azimuth : {-100.0F, -165.0F, 112.0F}) {
        const Frond frond{1, 1, random.between(2.2F, 3.3F), random.vary(rgb(0x7a6444), 0.2F)};
        const Frame start(top.position - top.along * 0.15F, heading(azimuth * degree, -0.6F), up);
        add_frond(mesh, frond, Curve(start, {frond.length, 30, up * -3.2F, 0, random.spread(1.5F)}), random);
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
    return photograph(mesh, {.size = 1024, .softness = 0.58F, .exposure = 1.1F});
}

}  // namespace fringe::artwork
