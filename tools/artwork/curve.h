// The spine of a stem or leaf. Model space has x to the right, y up and z towards the camera.
#pragma once

#include <vector>

#include "artwork/maths.h"

namespace fringe::artwork {

inline const vec3 up{0, 1, 0};
inline const vec3 to_camera{0, 0, 1};

// The unit vector at `azimuth` round from the camera and `elevation` above the horizon.
vec3 heading(float azimuth, float elevation);

// A point on a curve, with the way it runs and the way a leaf's upper side faces there.
struct Frame {
    // `facing` need only be roughly across `direction`.
    Frame(vec3 origin, vec3 direction, vec3 facing);

    vec3 side() const { return glm::cross(along, face); }

    // The unit vector across the curve, at `angle` from `face` towards side().
    vec3 around(float angle) const { return face * std::cos(angle) + side() * std::sin(angle); }

    // A frame that leaves this one `splay` from its direction (the sign picks the side) and rises by
    // `lift` out of its plane, as a leaflet does.
    Frame branch(float splay, float lift) const;

    Frame rolled(float angle) const { return {position, along, around(angle)}; }

    vec3 position, along, face;
};

struct Growth {
    float length = 1;
    int segments = 8;
    vec3 pull{0};         // Turns the curve this way: by about its length in radians over the whole curve.
    float stiffness = 0;  // 0 bends evenly; more keeps the base straight and bends the tip.
    float twist = 0;      // Radians from base to tip.
};

class Curve {
public:
    Curve(Frame start, const Growth& growth);
    explicit Curve(std::vector<Frame> frames) : frames_(std::move(frames)) {}

    // t runs from 0 at the base to 1 at the tip.
    Frame at(float t) const;
    int segments() const { return static_cast<int>(frames_.size()) - 1; }

private:
    std::vector<Frame> frames_;
};

}  // namespace fringe::artwork
