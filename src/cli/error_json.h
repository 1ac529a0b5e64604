#pragma once

#include "cli/json_output.h"
#include "render/measure/measure.h"

namespace fringe {

inline Json error_json(const PaneError& error) {
    return {{"mean", rounded(error.mean)},
            {"p99", error.p99},
            {"max", error.max},
            {"pixels", error.pixels},
            {"worst", {error.worst.x, error.worst.y}}};
}

}  // namespace fringe
