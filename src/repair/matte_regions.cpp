#include "repair/matte_regions.h"

#include "base/parallel.h"

namespace fringe {
namespace {

constexpr int unlabelled = -1;
constexpr int least_soft_texels = 96;
constexpr int haze = 8;  // alpha this low does not join two shapes

template <class Sample>
void copy_alpha(const Straight<Sample>& image, std::uint8_t* plane) {
    parallel_for(image.height(), 64, [&](int begin, int end) {
        std::uint8_t* out = plane + begin * image.width();
        for (const Rgba<Sample>& texel :
             image.texels().subspan(begin * image.width(), (end - begin) * image.width())) {
            const int byte = texel.a / (full_scale<Sample> / 255);
            *out++ = static_cast<std::uint8_t>(texel.a == 0 ? 0 : std::max(byte, 1));
        }
    });
}

}  // namespace

AlphaPlane::AlphaPlane(const StraightImage& image)
    : width(width_of(image)), height(height_of(image)), values(width * height) {
    std::visit([&](const auto& held) { copy_alpha(held, values.data()); }, image);
}

Regions::Regions(const AlphaPlane& alpha) {
    while (shift_ < 3 && (alpha.values.size() >> (2 * shift_)) > 512 * 512) ++shift_;
    columns_ = (alpha.width + (1 << shift_) - 1) >> shift_;
    rows_ = (alpha.height + (1 << shift_) - 1) >> shift_;
    const std::vector<Cell> cells = count_cells(alpha);

    std::vector<int> queue = label_shapes(cells);
    if (count() > 1) {
        flood(queue, [&](int from, int to) {
            if (labels_[to] != unlabelled) return false;
            labels_[to] = labels_[from];
            return true;
        });
    } else {
        labels_.assign(cells.size(), 0);
    }
    soft_texels_.assign(std::max(count(), 1), 0);
    for (std::size_t cell = 0; cell < cells.size(); ++cell)
        soft_texels_[labels_[cell]] += cells[cell].soft_texels;
}

std::vector<Regions::Cell> Regions::count_cells(const AlphaPlane& alpha) const {
    std::vector<Cell> cells(columns_ * rows_);
    parallel_for(rows_, 16, [&](int begin, int end) {
        for (int y = begin << shift_; y < std::min(end << shift_, alpha.height); ++y) {
            for (int x = 0; x < alpha.width; ++x) {
                const int value = alpha.at({x, y});
                if (value == 0) continue;
                Cell& cell = cells[(y >> shift_) * columns_ + (x >> shift_)];
                if (value > haze) cell.filled = true;
                if (value < 255) ++cell.soft_texels;
            }
        }
    });
    return cells;
}

// Labels the cells of each large shape, and returns those cells.
std::vector<int> Regions::label_shapes(const std::vector<Cell>& cells) {
    labels_.assign(cells.size(), unlabelled);
    std::vector<std::uint8_t> seen(cells.size());
    const auto enter = [&](int, int cell) { return cells[cell].filled && std::exchange(seen[cell], 1) == 0; };
    std::vector<int> labelled;
    std::vector<int> shape;
    for (int start = 0; start < columns_ * rows_; ++start) {
        if (!enter(start, start)) continue;
        shape = {start};
        flood(shape, enter);
        int soft = 0;
        for (const int cell : shape) soft += cells[cell].soft_texels;
        if (soft < least_soft_texels) continue;
        for (const int cell : shape) labels_[cell] = count();
        soft_texels_.push_back(soft);
        labelled.insert(labelled.end(), shape.begin(), shape.end());
    }
    return labelled;
}

// Breadth first: appends each cell that enter(from, to) accepts.
template <class Enter>
void Regions::flood(std::vector<int>& queue, Enter enter) const {
    for (std::size_t next = 0; next < queue.size(); ++next) {
        const int cell = queue[next];
        const int column = cell % columns_;
        if (column > 0 && enter(cell, cell - 1)) queue.push_back(cell - 1);
        if (column + 1 < columns_ && enter(cell, cell + 1)) queue.push_back(cell + 1);
        if (cell >= columns_ && enter(cell, cell - columns_)) queue.push_back(cell - columns_);
        if (cell + columns_ < columns_ * rows_ && enter(cell, cell + columns_))
            queue.push_back(cell + columns_);
    }
}

}  // namespace fringe
