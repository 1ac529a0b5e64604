// The sample icon and the application's own.
#include "artwork/canvas.h"
#include "artwork/pictures.h"

namespace fringe::artwork {
namespace {

bool in_star(vec2 p) {
    constexpr float sector = 2 * pi / 5;
    const float angle = std::abs(glm::mod(std::atan2(p.x, p.y) + sector / 2, sector) - sector / 2);
    return glm::dot(polar(angle) * glm::length(p) - vec2(0.6F, 0), polar(66 * degree)) < 0;
}

// Distance outside a leaf that points along y.
float outside_blade(vec2 p) {
    return glm::distance(vec2(std::abs(p.x), p.y), vec2(-0.46F, 0.08F - 0.12F * std::abs(p.x))) - 0.86F;
}

bool in_stalk(vec2 p) {
    return glm::distance(p, vec2(0, glm::clamp(p.y, -0.82F, 0.0F))) < 0.028F;
}

vec3 leaf_color(vec2 p) {
    const float across = std::abs(p.x);
    const float to_vein = std::abs(glm::fract((p.y - across * 0.95F) / 0.26F) - 0.5F) * 0.19F;
    const float vein = glm::max(ease(0.024F, 0.016F, across + 0.014F * p.y),
                                0.6F * ease(0.013F, 0.007F, to_vein + across * 0.018F));
    const vec3 green = gradient({0x1f8a3c, 0x4cb53e, 0x9ad848}, 0.5F + 0.6F * p.y) * (p.x < 0 ? 1.0F : 0.7F);
    return mix(green, rgb(0xc4ec8c), vein);
}

}  // namespace

LightImage draw_icon() {
    return paint(64, 8, [](vec2 p) {
        const bool in_ring = std::abs(glm::length(p) - 0.8F) < 0.085F;
        return in_ring || in_star(p) ? ink(rgb(0xff00ff)) : vec4(0);
    });
}

LightImage draw_app_icon() {
    return paint(256, 4, [](vec2 p) {
        if (glm::length(glm::max(glm::abs(p) - 0.54F, 0.0F)) > 0.4F) return vec4(0);
        const vec2 axis = polar(52 * degree);
        vec2 q(p.x * axis.y - p.y * axis.x, glm::dot(p, axis));
        q.x += 0.16F * q.y * q.y - 0.03F;
        const float outside = outside_blade(q);
        if (outside < 0 || in_stalk(q)) return ink(leaf_color(q));
        // The halo is on the left half only, and tapers to nothing at the tip and at the stalk.
        const float reach = 0.085F * ease(0.12F, -0.3F, q.x + outside) + 0.001F;
        const float halo = glm::max(ease(reach, reach * 0.8F, outside), 0.2F * bell(outside, reach * 1.5F)) *
                           ease(0, -0.02F, q.x);
        return ink(mix(gradient({0x111722, 0x28344a}, 0.5F + p.y / 2), rgb(0xeaf4ff), halo));
    });
}

}  // namespace fringe::artwork
