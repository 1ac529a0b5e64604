// Depth is Borgefors's 3-4 chamfer distance.
#include "repair/edges/mask_shape.h"

#include "core/parallel.h"

namespace fringe {
namespace {

constexpr int deepest = 2 * widest_rim;

// Lowers each distance in `row` to what the row before it, and then its own neighbours, allow.
void relax_row(std::uint8_t* row, const std::uint8_t* before, int width) {
    const auto lower = [](std::uint8_t& distance, int other) {
        distance = std::min(distance, static_cast<std::uint8_t>(other));
    };
    for (int x = 0; x < width; ++x) lower(row[x], before[x] + 3);
    for (int x = 1; x < width; ++x) lower(row[x], before[x - 1] + 4);
    for (int x = 1; x < width; ++x) lower(row[x - 1], before[x] + 4);
}

void relax_along(std::uint8_t* row, int width) {
    std::vector<std::uint8_t> old(row, row + width);
    // Doubling the step reaches as far as a running minimum would, in loops that vectorise.
    for (int step = 1; step < deepest; step *= 2, std::copy_n(row, width, old.begin())) {
        const auto cost = static_cast<std::uint8_t>(3 * step);
        const std::uint8_t* from = old.data();
        for (int x = step; x < width; ++x) row[x] = std::min<std::uint8_t>(row[x], from[x - step] + cost);
        for (int x = step; x < width; ++x)
            row[x - step] = std::min<std::uint8_t>(row[x - step], from[x] + cost);
    }
}

}  // namespace

MaskShape::MaskShape(const AlphaPlane& alpha) : alpha_(alpha), thirds_(alpha.values.size()) {
    const int width = alpha.width;
    const auto row = [&](int y) { return thirds_.data() + y * width; };
    parallel_for(alpha.height, 64, [&](int begin, int end) {
        for (int y = begin; y < end; ++y) {
            std::transform(&alpha.values[y * width], &alpha.values[y * width] + width, row(y),
                           [](std::uint8_t value) { return value < 128 ? 0 : 3 * deepest; });
            relax_along(row(y), width);
        }
    });
    for (int y = 1; y < alpha.height; ++y) relax_row(row(y), row(y - 1), width);
    for (int y = alpha.height - 2; y >= 0; --y) relax_row(row(y), row(y + 1), width);
}

MaskView MaskShape::at(Point place) const {
    const Point last(alpha_.width - 1, alpha_.height - 1);
    int sum = 4 * alpha_.at(place);
    for (int i = 0; i < 8; ++i)
        sum += (i < 4 ? 2 : 1) * alpha_.at(glm::clamp(place + neighbor_steps[i], Point(0), last));
    return {static_cast<float>(alpha_.at(place)) / 255, static_cast<float>(sum) / (16 * 255), depth(place)};
}

Point MaskShape::inward(Point place) const {
    const auto level = [&](Point other) { return 16 * thirds_[index(other)] + alpha_.at(other); };
    Point best = place;
    for (const Point step : neighbor_steps) {
        if (alpha_.contains(place + step) && level(place + step) > level(best)) best = place + step;
    }
    return best;
}

}  // namespace fringe
