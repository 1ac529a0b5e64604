// Finds probe cards in a screenshot by the marks at their corners.
#pragma once

#include <span>
#include <vector>

#include "probe/card_layout.h"
#include "probe/probe.h"

namespace fringe {

// JPEG's luma, 0..255: the part of a colour that survives compression best.
constexpr float luma(float red, float green, float blue) {
    return 0.299F * red + 0.587F * green + 0.114F * blue;
}

// From texels of the card to pixels of the screenshot, along one axis.
struct Axis {
    float origin = 0;
    float step = 1;  // negative if the card is flipped

    float pixel(float texel) const { return origin + step * texel; }
    float texel(float pixel) const { return (pixel - origin) / step; }
    Axis flipped() const { return {pixel(card::side), -step}; }
};

// A bar mark gives the axis that starts at its corner: the step is negative if the card lies before that.
using Mark = Axis;

// Along one row or column of pixels.
std::vector<Mark> find_marks(std::span<const std::uint8_t> luma);

// The distance from the corner at which a Mark's position is most precise.
float mark_middle();

struct Sighting {
    probe::Status status{};  // `read` for a whole, upright card
    Axis x, y;               // never flipped: the frame is symmetric
};

// Whole cards first, from the top left.
std::vector<Sighting> find_cards(const Image8& screenshot);

}  // namespace fringe
