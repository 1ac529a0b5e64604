// Finds probe cards in a screenshot by the marks at their corners.
#pragma once

#include <vector>

#include "core/image.h"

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
    Axis flipped() const;
};

struct Sighting {
    enum class State { whole, cropped, covered, tilted };
    State state = State::whole;
    Axis x, y;  // never flipped: the frame is symmetric
};

// Whole cards first, from the top left.
std::vector<Sighting> find_cards(const Image8& screenshot);

}  // namespace fringe
