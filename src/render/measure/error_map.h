// The colours of the signed error map: blue for too dark, orange for too bright. That pair stays apart
// under every common kind of colour blindness, and lightness alone gives the size of the error.
#pragma once

#include <array>

#include "core/image.h"

namespace fringe {

// Evenly spaced from -1 (too dark) to 1 (too bright).
inline constexpr std::array<Rgba8, 5> error_map_stops{{{190, 228, 255, 255},
                                                       {40, 120, 235, 255},
                                                       {24, 24, 27, 255},
                                                       {230, 115, 20, 255},
                                                       {255, 236, 170, 255}}};

// The error, in code values, at the ends of the scale.
inline double error_map_range(double gain) {
    return 255.0 / gain;
}

// For a legend; `position` is -1..1.
Rgba8 error_map_color(double position);

}  // namespace fringe
