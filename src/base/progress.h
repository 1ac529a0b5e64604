#pragma once

#include <functional>

namespace fringe {

// Thrown out of a Progress callback to abandon the work that called it.
struct Cancelled {};

// Told the finished fraction, 0..1, between the steps of long work. May be empty.
using Progress = std::function<void(float)>;

inline void report(const Progress& progress, float fraction) {
    if (progress) progress(fraction);
}

}  // namespace fringe
