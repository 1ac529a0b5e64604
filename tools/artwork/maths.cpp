#include "artwork/maths.h"

#define STB_PERLIN_IMPLEMENTATION
#include <stb_perlin.h>

#include "core/srgb.h"

namespace fringe::artwork {

vec3 rgb(std::uint32_t code) {
    const auto channel = [&](int shift) {
        return srgb_decode(static_cast<float>((code >> shift) & 255) / 255);
    };
    return {channel(16), channel(8), channel(0)};
}

vec3 gradient(std::initializer_list<std::uint32_t> stops, float t) {
    const int last = static_cast<int>(stops.size()) - 1;
    const float place = saturate(t) * static_cast<float>(last);
    const int below = glm::min(static_cast<int>(place), last - 1);
    return mix(rgb(stops.begin()[below]), rgb(stops.begin()[below + 1]), place - static_cast<float>(below));
}

float noise(vec3 p, int octaves) {
    return stb_perlin_fbm_noise3(p.x, p.y, p.z, 2.03F, 0.5F, octaves);
}

float Random::unit() {
    state_ += 0x9e3779b97f4a7c15;
    std::uint64_t bits = (state_ ^ (state_ >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return static_cast<float>((bits ^ (bits >> 31)) >> 40) / (1 << 24);
}

vec3 Random::vary(vec3 color, float amount) {
    const float lightness = 1 + spread(amount);
    const float warmth = spread(amount / 2);
    return color * lightness * vec3(1 + warmth, 1, 1 - warmth);
}

}  // namespace fringe::artwork
