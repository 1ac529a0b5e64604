#include "repair/bleed/bleed.h"

#include <algorithm>

#include "core/parallel.h"
#include "repair/bleed/cell.h"

namespace fringe {
namespace {

template <class Sample>
bool has_visible_and_hidden(const BleedCell<Sample>& cell) {
    bool visible = false;
    bool hidden = false;
    for (int y = 0; y < cell.height && !(visible && hidden); ++y) {
        const auto count = std::count_if(cell.row(y), cell.row(y) + cell.width,
                                         [](const Rgba<Sample>& texel) { return texel.a != 0; });
        visible |= count > 0;
        hidden |= count < cell.width;
    }
    return visible && hidden;
}

template <class Sample>
void bleed_cell(const BleedCell<Sample>& cell, const BleedOptions& options) {
    if (!has_visible_and_hidden(cell)) return;
    switch (options.method) {
        case BleedMethod::smooth: return bleed_smooth(cell, options.distance);
        case BleedMethod::nearest: return bleed_nearest(cell, options.distance);
        case BleedMethod::grow: return bleed_grow(cell, options.distance, options.neighbors);
    }
}

template <class Sample>
void bleed_cells(Straight<Sample>& image, const BleedOptions& options) {
    if (image.empty()) return;
    const int columns = std::clamp(options.columns, 1, image.width());
    const int rows = std::clamp(options.rows, 1, image.height());
    parallel_for(columns * rows, 1, [&](int begin, int end) {
        for (int index = begin; index < end; ++index) {
            const int column = index % columns;
            const int row = index / columns;
            const int left = column * image.width() / columns;
            const int top = row * image.height() / rows;
            const int width = (column + 1) * image.width() / columns - left;
            const int height = (row + 1) * image.height() / rows - top;
            bleed_cell<Sample>({&image.at(left, top), image.width(), width, height, options.wrap}, options);
        }
    });
}

}  // namespace

void bleed(StraightImage& image, const BleedOptions& options) {
    if (options.distance > 0) std::visit([&](auto& held) { bleed_cells(held, options); }, image);
}

}  // namespace fringe
