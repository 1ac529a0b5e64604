// Finds the card's bar marks along one row or column of pixels, as a bar-code reader would.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace fringe {

struct Mark {
    float corner = 0;  // the position of the card's edge, in pixels from the start of the line
    float step = 0;    // pixels per texel; negative if the card lies before its corner

    float at(float texels) const { return corner + step * texels; }
};

// The distance from the corner at which a Mark's position is most precise.
float mark_middle();

std::vector<Mark> find_marks(std::span<const std::uint8_t> luma);

}  // namespace fringe
