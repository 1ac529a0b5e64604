// Randomness that is the same on every platform, so that a saved scene stays the same scene.
#pragma once

#include <cstdint>
#include <glm/vec2.hpp>
#include <random>

namespace fringe {

// The standard fixes its engines' output but not its distributions'.
class Dice {
public:
    explicit Dice(int seed) : engine_(static_cast<std::uint32_t>(seed)) {}

    float unit() { return static_cast<float>(engine_() >> 8) / 16777216.0F; }
    float between(float low, float high) { return low + (high - low) * unit(); }

private:
    std::mt19937 engine_;
};

// Perlin noise summed over octaves, about -1..1. It repeats every `period`, a power of two, if that is not 0.
float fractal_noise(glm::vec2 point, int octaves, int seed, int period = 0, float persistence = 0.5F);

}  // namespace fringe
