#include "repair/edges/matte_regions.h"

#include "core/parallel.h"

namespace fringe {
namespace {

constexpr int unlabelled = -1;
constexpr int least_edge_texels = 96;
constexpr int least_part = 2000;  // edge texels
constexpr float widest_neck = 0.04F;
constexpr int haze_alpha = 8;  // alpha this low does not join two shapes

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
    edge_texels_.assign(std::max(count(), 1), 0);
    for (std::size_t cell = 0; cell < cells.size(); ++cell)
        edge_texels_[labels_[cell]] += cells[cell].edge_texels;
}

std::vector<Regions::Cell> Regions::count_cells(const AlphaPlane& alpha) const {
    std::vector<Cell> cells(columns_ * rows_);
    parallel_for(rows_, 16, [&](int begin, int end) {
        for (int y = begin << shift_; y < std::min(end << shift_, alpha.height); ++y) {
            for (int x = 0; x < alpha.width; ++x) {
                const int value = alpha.at({x, y});
                if (value == 0) continue;
                Cell& cell = cells[(y >> shift_) * columns_ + (x >> shift_)];
                if (value > haze_alpha) cell.filled = true;
                if (value < 255 || (x > 0 && alpha.at({x - 1, y}) == 0) ||
                    (y > 0 && alpha.at({x, y - 1}) == 0))
                    ++cell.edge_texels;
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
        label_parts(shape, cells, labelled);
    }
    return labelled;
}

void Regions::label_parts(std::span<int> shape, const std::vector<Cell>& cells, std::vector<int>& labelled) {
    int soft = 0;
    for (const int cell : shape) soft += cells[cell].edge_texels;
    if (soft < least_edge_texels) return;
    const Cut cut =
        soft < 2 * least_part ? Cut() : std::min(best_cut(shape, cells, 0), best_cut(shape, cells, 1));
    if (cut.width < widest_neck) {
        const auto rest = std::stable_partition(
            shape.begin(), shape.end(), [&](int cell) { return place_of(cell)[cut.axis] < cut.line; });
        label_parts({shape.begin(), rest}, cells, labelled);
        return label_parts({rest, shape.end()}, cells, labelled);
    }
    for (const int cell : shape) labels_[cell] = count();
    edge_texels_.push_back(soft);
    labelled.insert(labelled.end(), shape.begin(), shape.end());
}

// The narrowest straight cut that leaves a fair part of the shape on each side.
Regions::Cut Regions::best_cut(std::span<const int> shape, const std::vector<Cell>& cells, int axis) const {
    Point low = place_of(shape[0]);
    Point high = low;
    for (const int cell : shape) {
        low = glm::min(low, place_of(cell));
        high = glm::max(high, place_of(cell));
    }
    const Point size = high - low + 1;
    std::vector<int> crossing(size[axis]);
    std::vector<int> soft(size[axis]);
    int total = 0;
    for (const int cell : shape) {
        const int line = place_of(cell)[axis] - low[axis];
        if (line > 0 && cells[cell - (axis == 0 ? 1 : columns_)].filled) ++crossing[line];
        soft[line] += cells[cell].edge_texels;
        total += cells[cell].edge_texels;
    }
    Cut best;
    for (int line = 1, before = soft[0]; line < size[axis]; before += soft[line++]) {
        if (std::min(before, total - before) < std::max(least_part, total / 16)) continue;
        // The cells of an atlas tend to start at round numbers.
        const float favour = ((low[axis] + line) << shift_) % 64 == 0 ? 0.4F : 1.0F;
        best =
            std::min(best, {favour * static_cast<float>(crossing[line]) / static_cast<float>(size[1 - axis]),
                            axis, low[axis] + line});
    }
    return best;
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
