// What the bleed methods work on: the whole image, or one cell of an atlas.
#pragma once

#include <cstddef>
#include <vector>

#include "core/image.h"

namespace fringe {

template <class Sample>
struct BleedCell {
    Rgba<Sample>* origin;
    int stride;  // in texels
    int width;
    int height;
    bool wrap;

    Rgba<Sample>* row(int y) const { return origin + static_cast<std::ptrdiff_t>(y) * stride; }
    // Rows to a task: enough that small cells stay on one thread.
    int grain() const { return 16 + 32768 / width; }
};

// `index`, which is at most one step outside 0..size-1, taken round the edge or held at it.
inline int wrap_or_clamp(int index, int size, bool wrap) {
    if (index < 0) return wrap ? size - 1 : 0;
    if (index >= size) return wrap ? 0 : size - 1;
    return index;
}

// Alpha is not written, because other threads may be reading it.
template <class Sample>
void set_color(Rgba<Sample>& texel, const Rgba<Sample>& color) {
    texel.r = color.r;
    texel.g = color.g;
    texel.b = color.b;
}

// Each needs a cell with at least one visible texel.
template <class Sample>
void bleed_smooth(const BleedCell<Sample>& cell, int distance);
template <class Sample>
void bleed_nearest(const BleedCell<Sample>& cell, int distance);
template <class Sample>
void bleed_grow(const BleedCell<Sample>& cell, int distance, int neighbors);

// One flag per texel: set where bleed_nearest would colour it.
template <class Sample>
std::vector<std::uint8_t> within_distance(const BleedCell<Sample>& cell, int distance);

}  // namespace fringe
