#pragma once

#include <cmath>

#include "cli/json_output.h"
#include "render/measure/measure.h"

namespace fringe {

inline double rounded(double value) {
    return std::round(value * 1e4) / 1e4;
}

inline Json error_json(const PaneError& error) {
    return {{"mean", rounded(error.mean)},
            {"p99", error.p99},
            {"max", error.max},
            {"pixels", error.pixels},
            {"worst", {error.worst.x, error.worst.y}}};
}

}  // namespace fringe
