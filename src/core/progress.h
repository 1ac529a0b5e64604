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

// `progress` with 0..1 mapped to from..to. It must outlive the result.
inline Progress part_of(const Progress& progress, float from, float to) {
    return [&progress, from, to](float fraction) { report(progress, from + (to - from) * fraction); };
}

}  // namespace fringe
