// Pixels whose right value can be worked out, to try a driver with.
#pragma once

#include <span>

#include "document/scene.h"
#include "pipeline/pipeline.h"

namespace fringe {

struct Affected {
    std::string_view name;
    bool (*includes)(const Pipeline&) =
        nullptr;  // as it is drawn; null if only `fringe doctor` runs the check
};

enum class Reading { color, alpha, transparent };

struct DriverCheck {
    std::string_view name;
    std::string_view tests;
    Affected affects;
    std::string spec;
    std::vector<Rgba8> texels;  // each row of a square texture
    Scene scene;
    Rgba8 expected{};  // the mean of the pane's pixels
    Reading reading = Reading::color;
    int pane_side = 1;
    // In code values. GL lets a write round either way, and filter weights and sRGB tables are approximate.
    int tolerance = 3;
};

std::span<const DriverCheck> driver_checks();

}  // namespace fringe
