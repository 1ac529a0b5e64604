// Vectors, colours, noise and random numbers for drawing. Colours are linear light.
#pragma once

#include <cmath>
#include <cstdint>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>
#include <initializer_list>
#include <numbers>

namespace fringe::artwork {

using glm::mix;
using glm::vec2;
using glm::vec3;
using glm::vec4;

inline constexpr float pi = std::numbers::pi_v<float>;
inline constexpr float degree = pi / 180;
inline constexpr float golden_angle = 137.50776F * degree;

inline float ratio(int part, int whole) {
    return static_cast<float>(part) / static_cast<float>(whole);
}

inline float saturate(float x) {
    return glm::clamp(x, 0.0F, 1.0F);
}

// Rises smoothly from 0 at `from` to 1 at `to`, whichever is the larger.
inline float ease(float from, float to, float x) {
    const float t = saturate((x - from) / (to - from));
    return t * t * (3 - 2 * t);
}

inline float bell(float x, float width) {
    return std::exp(-x * x / (width * width));
}

inline vec2 polar(float angle) {
    return {std::cos(angle), std::sin(angle)};
}

// 0xRRGGBB in sRGB, as linear light.
vec3 rgb(std::uint32_t code);

// The colour at t in [0, 1] along evenly spaced stops.
vec3 gradient(std::initializer_list<std::uint32_t> stops, float t);

// Perlin noise, within about [-1, 1].
float noise(vec3 p, int octaves = 1);

// SplitMix64, because the standard distributions differ between libraries. C++ leaves the order of
// operands and arguments open, so draw once per statement, or inside braces.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    float unit();
    float between(float low, float high) { return mix(low, high, unit()); }
    float spread(float reach) { return between(-reach, reach); }
    bool chance(float probability) { return unit() < probability; }
    vec3 in_cube(float reach) { return vec3{spread(reach), spread(reach), spread(reach)}; }

    // `color`, lighter or darker by up to `amount` and a little off in hue.
    vec3 vary(vec3 color, float amount);

private:
    std::uint64_t state_;
};

}  // namespace fringe::artwork
