// Wet paint, as the sum of soft blobs that merge where they meet.
#include <vector>

#include "artwork/canvas.h"
#include "artwork/pictures.h"

namespace fringe::artwork {
namespace {

struct Blob {
    vec2 centre;
    float radius;
};

// A streak that thins as it leaves the pool and ends in a bead, with drops thrown further on.
void add_streak(std::vector<Blob>& blobs, float angle, float reach, Random& random) {
    constexpr float start = 0.24F;
    const float bend = random.spread(0.2F);
    const float neck = random.between(0.0F, 0.016F);
    const float root = random.between(0.04F, 0.11F);
    const auto point = [&](float distance) { return polar(angle + bend * distance) * distance; };
    const int steps = static_cast<int>((reach - start) / 0.012F);
    for (int i = 0; i < steps; ++i) {
        const float t = ratio(i, steps);
        blobs.push_back({point(mix(start, reach, t)),
                         neck - 0.009F + root * std::exp(-3.6F * t) + 0.014F * ease(0.7F, 1, t)});
    }
    blobs.push_back({point(reach), 0.014F + neck * random.between(1, 2.2F)});
    const float further = reach + random.between(0.1F, 0.2F);
    if (further < 0.92F) blobs.push_back({point(further), random.between(0.012F, 0.034F)});
}

std::vector<Blob> throw_paint() {
    constexpr int streaks = 15;
    Random random(21);
    std::vector<Blob> blobs{{vec2(0), 0.34F}, {{0.17F, 0.12F}, 0.25F}, {{-0.12F, -0.2F}, 0.22F}};
    for (int i = 0; i < streaks; ++i) {
        const float angle = 2 * pi * ratio(i, streaks) + random.spread(0.15F);
        const float reach = i % 2 == 0 ? random.between(0.62F, 0.88F) : random.between(0.46F, 0.66F);
        add_streak(blobs, angle, reach, random);
    }
    for (int i = 0; i < 60; ++i) {
        const vec2 direction = polar(random.spread(pi));
        blobs.push_back(
            {direction * random.between(0.52F, 0.94F), 0.003F + 0.016F * std::pow(random.unit(), 3.0F)});
    }
    return blobs;
}

// Distance inside the outline: a smooth maximum over the blobs.
float depth_inside(const std::vector<Blob>& blobs, vec2 p) {
    constexpr float merge = 0.011F;
    constexpr float rounding = 0.008F;  // Without it each blob is a cone, and their tips ripple the streaks.
    float sum = 1e-6F;
    for (const Blob& blob : blobs) {
        const float inside = blob.radius + rounding - glm::length(vec3(p - blob.centre, rounding));
        if (inside > -12 * merge) sum += std::exp(inside / merge);
    }
    return merge * std::log(sum);
}

vec3 wet_paint(vec3 normal, float depth) {
    const vec3 to_lamp = glm::normalize(vec3(-0.5F, 0.6F, 0.62F));
    const vec3 mirrored = glm::reflect(vec3(0, 0, -1), normal);
    const float lamp = glm::dot(mirrored, to_lamp);
    const vec3 pigment = mix(rgb(0xff5a10), rgb(0xf8400c), ease(0, 0.08F, depth));
    const float reflection =
        0.8F * ease(0.9F, 0.975F, lamp) + 0.06F * ease(0.6F, 0.95F, lamp) + 0.06F * ease(-0.2F, -0.6F, lamp);
    return mix(pigment * (0.42F + 0.62F * saturate(glm::dot(normal, to_lamp))), vec3(1), reflection);
}

}  // namespace

LightImage draw_splat() {
    const std::vector<Blob> blobs = throw_paint();
    const auto height = [&](vec2 p) {
        const float depth = glm::max(depth_inside(blobs, p), 0.0F);
        const float ripples =
            0.015F * noise(vec3(p * 4.5F, 0.5F)) + 0.05F * bell(glm::length(p - 0.02F), 0.24F);
        return 0.026F * (1 - std::exp(-depth / 0.02F)) + ripples * ease(0.0F, 0.07F, depth);
    };
    return paint(512, 3, [&](vec2 p) {
        constexpr float step = 0.0005F;
        const float depth = depth_inside(blobs, p);
        if (depth <= 0) return vec4(0);
        const vec2 fall = height(p) - vec2(height(p + vec2(step, 0)), height(p + vec2(0, step)));
        return ink(wet_paint(glm::normalize(vec3(fall, step)), depth));
    });
}

}  // namespace fringe::artwork
