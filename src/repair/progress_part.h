#pragma once

#include "base/progress.h"

namespace fringe {

// `progress` with 0..1 mapped to from..to. It must outlive the result.
inline Progress part_of(const Progress& progress, float from, float to) {
    return [&progress, from, to](float fraction) { report(progress, from + (to - from) * fraction); };
}

}  // namespace fringe
