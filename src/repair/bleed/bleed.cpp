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
    const std::vector<GridCell> cells = grid_cells(image.width(), image.height(), options);
    parallel_for(static_cast<int>(cells.size()), 1, [&](int begin, int end) {
        for (const auto [left, top, width, height] : std::span(cells).subspan(begin, end - begin))
            bleed_cell<Sample>({&image.at(left, top), image.width(), width, height, options.wrap}, options);
    });
}

}  // namespace

std::vector<GridCell> grid_cells(int width, int height, const BleedOptions& options) {
    const int columns = std::min(std::max(options.columns, 1), width);
    const int rows = std::min(std::max(options.rows, 1), height);
    std::vector<GridCell> cells;
    for (int row = 0; row < rows; ++row) {
        for (int column = 0; column < columns; ++column) {
            const int left = column * width / columns;
            const int top = row * height / rows;
            cells.push_back(
                {left, top, (column + 1) * width / columns - left, (row + 1) * height / rows - top});
        }
    }
    return cells;
}

void bleed(StraightImage& image, const BleedOptions& options) {
    if (options.distance > 0) std::visit([&](auto& held) { bleed_cells(held, options); }, image);
}

void bleed_below(StraightImage& image, int threshold, const BleedOptions& options) {
    if (threshold <= 1 || options.distance == 0) return bleed(image, options);
    std::visit(
        [&]<class Sample>(Straight<Sample>& held) {
            std::vector<Sample> alphas;
            alphas.reserve(held.texels().size());
            for (Rgba<Sample>& texel : held.texels()) {
                alphas.push_back(texel.a);
                if (texel.a < threshold * (full_scale<Sample> / 255)) texel.a = 0;
            }
            bleed(image, options);
            for (std::size_t i = 0; i < alphas.size(); ++i) held.texels()[i].a = alphas[i];
        },
        image);
}

}  // namespace fringe
