#include "artwork/curve.h"

namespace fringe::artwork {

vec3 heading(float azimuth, float elevation) {
    const vec2 level = polar(azimuth) * std::cos(elevation);
    return {level.y, std::sin(elevation), level.x};
}

Frame::Frame(vec3 origin, vec3 direction, vec3 facing)
    : position(origin),
      along(glm::normalize(direction)),
      face(glm::normalize(facing - along * glm::dot(facing, along))) {}

Frame Frame::branch(float splay, float lift) const {
    const vec3 outward = side() * std::copysign(1.0F, splay);
    const vec3 raised = outward * std::cos(lift) + face * std::sin(lift);
    return {position, along * std::cos(splay) + raised * std::abs(std::sin(splay)),
            face * std::cos(lift) - outward * std::sin(lift)};
}

Curve::Curve(Frame start, const Growth& growth) : frames_{start} {
    const float step = ratio(1, growth.segments);
    for (int i = 0; i < growth.segments; ++i) {
        const Frame last = frames_.back();
        const float give =
            (1 + growth.stiffness) * std::pow(ratio(i, growth.segments) + step / 2, growth.stiffness);
        frames_.emplace_back(last.position + last.along * (growth.length * step),
                             last.along + growth.pull * (give * step), last.around(growth.twist * step));
    }
}

Frame Curve::at(float t) const {
    const float place = saturate(t) * static_cast<float>(segments());
    const int index = glm::min(static_cast<int>(place), segments() - 1);
    const float part = place - static_cast<float>(index);
    const Frame& a = frames_[index];
    const Frame& b = frames_[index + 1];
    return {mix(a.position, b.position, part), mix(a.along, b.along, part), mix(a.face, b.face, part)};
}

}  // namespace fringe::artwork
