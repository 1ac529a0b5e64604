// A picture as the renderer wants it: straight alpha and sRGB, whatever it was stored as.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/image.h"

namespace fringe {

struct Cutout {
    StraightImage color;
    // Light that coverage cannot account for (fire), which only premultiplied input can hold; alpha is 0.
    // Premultiplied linear is decode(color) * alpha + glow; encoded, color * alpha + encode(glow).
    std::optional<LightImage> glow;
    std::vector<std::string> notes;
};

}  // namespace fringe
