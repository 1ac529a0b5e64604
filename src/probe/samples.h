// What a screenshot shows in each part of the card, in code values.
#pragma once

#include <array>
#include <vector>

#include "probe/finder.h"

namespace fringe {

using Rgb = std::array<float, 3>;

inline float luma(const Rgb& color) {
    return luma(color[0], color[1], color[2]);
}

struct Swatch {
    Rgb color{};
    float alpha = 0;
    float spread = 0;  // standard deviation of luma
};

// One column of pixels through a stack of bands.
template <std::size_t bands>
struct Column {
    float texel = 0;  // where its centre falls on the card
    std::array<float, bands> luma{};
};
using StripeColumn = Column<card::stripes.size()>;
using RampColumn = Column<card::ramps.size()>;

struct CardSamples {
    Axis x, y;  // flipped if the card is
    std::array<Swatch, card::opaque_patches.size()> opaque;
    std::array<Swatch, card::translucent_patches.size()> translucent;
    std::array<Swatch, card::windows.size()> windows;
    std::vector<StripeColumn> stripes;    // from the card's left to its right
    std::vector<RampColumn> ramps;        // likewise
    std::vector<RampColumn> ramp_starts;  // those that mix the ramps' first texel with the gutter
    int soft_edges = 0;                   // pixels along the frame's top that are neither black nor white

    // The larger window has the cleaner colour after JPEG.
    Rgb background() const { return windows[1].color; }
    // The correlation, -1..1, of the opaque patches with the card's. Grading leaves it near 1.
    float likeness() const;
};

// Tries the card flipped either way too, since GL textures so often are. `sighting` must be whole.
CardSamples sample_card(const Image8& screenshot, const Sighting& sighting);

}  // namespace fringe
