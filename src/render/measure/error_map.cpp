#include "render/measure/error_map.h"

#include <algorithm>

namespace fringe {

Rgba8 error_map_color(double position) {
    const double along = (std::clamp(position, -1.0, 1.0) + 1) * 2;
    const std::size_t low = std::min(static_cast<std::size_t>(along), error_map_stops.size() - 2);
    const auto weight = static_cast<float>(along - static_cast<double>(low));
    Rgba8 color{};
    for (int c = 0; c < 4; ++c) {
        const float from = to_unit(error_map_stops[low][c]);
        color[c] = from_unit<std::uint8_t>(from + (to_unit(error_map_stops[low + 1][c]) - from) * weight);
    }
    return color;
}

}  // namespace fringe
