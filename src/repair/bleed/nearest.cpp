// The exact Euclidean distance transform of Meijster, Roerdink and Hesselink, "A General Algorithm for
// Computing Distance Transforms in Linear Time" (2000), keeping the nearest texel as well as its distance.

#include <algorithm>
#include <cstdlib>
#include <limits>

#include "core/large_vector.h"
#include "core/parallel.h"
#include "repair/bleed/cell.h"

namespace fringe {
namespace {

// Rows down from a texel to the nearest visible one in its column.
using Offset = std::int16_t;
constexpr Offset no_offset = std::numeric_limits<Offset>::max();

// Carries offsets along columns begin..end, down or up. With wrap it goes round twice.
template <class Sample>
void sweep_columns(const BleedCell<Sample>& cell, int step, int begin, int end, std::span<Offset> offsets) {
    std::vector<Offset> carried(end - begin, no_offset);
    for (int i = 0; i < (cell.wrap ? 2 : 1) * cell.height; ++i) {
        const int y = step > 0 ? i % cell.height : cell.height - 1 - i % cell.height;
        const Rgba<Sample>* texels = cell.row(y) + begin;
        Offset* best = &offsets[std::size_t{1} * y * cell.width + begin];
        for (int x = 0; x < end - begin; ++x) {
            const auto moved = static_cast<Offset>(carried[x] == no_offset ? no_offset : carried[x] - step);
            carried[x] = texels[x].a != 0 ? Offset{0} : moved;
            best[x] = std::abs(carried[x]) < std::abs(best[x]) ? carried[x] : best[x];
        }
    }
}

// A visible texel, seen from one row: it is the nearest from column `from` until the next site's.
struct Site {
    int x;
    int dy;
    int from;

    std::int64_t squared_distance(int column) const {
        return std::int64_t{column - x} * (column - x) + std::int64_t{dy} * dy;
    }

    // Of equally near texels the first in reading order wins, as it would in a plain search.
    static constexpr std::int64_t row_range = 1 << 16;
    std::int64_t cost(int column) const { return squared_distance(column) * row_range + dy; }
};

void find_sites(std::span<const Offset> row, bool wrap, int distance, std::vector<Site>& sites) {
    const auto width = static_cast<int>(row.size());
    const int margin = wrap ? std::min(width / 2, distance) : 0;
    sites.clear();
    for (int x = -margin; x < width + margin; ++x) {
        Site site{x, row[x < 0 ? x + width : x < width ? x : x - width], 0};
        if (site.dy == no_offset || std::abs(site.dy) > distance) continue;
        while (!sites.empty() && site.cost(sites.back().from) < sites.back().cost(sites.back().from)) {
            sites.pop_back();
        }
        if (!sites.empty()) {
            const auto lead = static_cast<int>((site.cost(0) - sites.back().cost(0)) / Site::row_range);
            site.from = 1 + lead / (2 * (x - sites.back().x));
        }
        if (site.from < width) sites.push_back(site);
    }
}

// Calls visit(x, y, source) for each hidden texel within `distance` of a visible one, rows in parallel.
template <class Sample, class Visit>
void visit_nearest(const BleedCell<Sample>& cell, int distance, Visit visit) {
    auto offsets = large_vector<Offset>(std::size_t{1} * cell.width * cell.height, no_offset);
    parallel_for(cell.width, 512, [&](int begin, int end) {
        for (const int step : {1, -1}) sweep_columns(cell, step, begin, end, offsets);
    });
    // Distances are rounded to whole texels, so that 1 takes in the diagonal neighbours.
    const std::int64_t limit = std::int64_t{distance} * distance + distance;
    parallel_for(cell.height, cell.grain(), [&](int begin, int end) {
        std::vector<Site> sites;
        for (int y = begin; y < end; ++y) {
            const auto row = std::span(offsets).subspan(std::size_t{1} * y * cell.width, cell.width);
            find_sites(row, cell.wrap, distance, sites);
            for (std::size_t i = 0; i < sites.size(); ++i) {
                const Site site = sites[i];
                const int until = i + 1 < sites.size() ? sites[i + 1].from : cell.width;
                const auto inside = [](int at, int size) {
                    return at < 0 ? at + size : at < size ? at : at - size;
                };
                const Rgba<Sample>& source =
                    cell.row(inside(y + site.dy, cell.height))[inside(site.x, cell.width)];
                for (int x = site.from; x < until; ++x) {
                    if (row[x] != 0 && site.squared_distance(x) <= limit) visit(x, y, source);
                }
            }
        }
    });
}

}  // namespace

template <class Sample>
void bleed_nearest(const BleedCell<Sample>& cell, int distance) {
    visit_nearest(cell, distance,
                  [cell](int x, int y, const Rgba<Sample>& source) { set_color(cell.row(y)[x], source); });
}

template <class Sample>
std::vector<std::uint8_t> within_distance(const BleedCell<Sample>& cell, int distance) {
    const std::size_t width = cell.width;
    auto flags = large_vector<std::uint8_t>(width * cell.height);
    visit_nearest(cell, distance, [width, data = flags.data()](int x, int y, const Rgba<Sample>&) {
        data[y * width + x] = 1;
    });
    return flags;
}

template void bleed_nearest(const BleedCell<std::uint8_t>&, int);
template void bleed_nearest(const BleedCell<std::uint16_t>&, int);
template std::vector<std::uint8_t> within_distance(const BleedCell<std::uint8_t>&, int);
template std::vector<std::uint8_t> within_distance(const BleedCell<std::uint16_t>&, int);

}  // namespace fringe
