#include "world/noise.h"

#define STB_PERLIN_IMPLEMENTATION
#include <stb_perlin.h>

#include <algorithm>

namespace fringe {

float fractal_noise(glm::vec2 point, int octaves, int seed, int period, float persistence) {
    constexpr int longest_period = 256;
    float sum = 0;
    float amplitude = 1;
    for (int octave = 0; octave < octaves; ++octave) {
        // Off the lattice plane, where the noise would be zero at every whole coordinate.
        sum += amplitude * stb_perlin_noise3_seed(point.x, point.y, 0.37F, period, period, 0, seed + octave);
        point *= 2.0F;
        period = std::min(period * 2, longest_period);
        amplitude *= persistence;
    }
    return sum;
}

}  // namespace fringe
