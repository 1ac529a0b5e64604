// In each pass, a hidden texel with enough coloured texels among its eight neighbours takes their mean.
// Only the advancing front is visited, so the time does not depend on the number of passes.

#include <algorithm>
#include <array>

#include "base/parallel.h"
#include "repair/bleed.h"
#include "repair/bleed_cell.h"

namespace fringe {
namespace {

struct Point {
    std::int16_t x, y;
};

template <class Sample>
class Growth {
public:
    explicit Growth(const BleedCell<Sample>& cell)
        : cell_(cell), states_(std::size_t{1} * cell.width * cell.height) {
        for (int y = 0; y < cell.height; ++y) {
            for (int x = 0; x < cell.width; ++x)
                state(x, y) = cell.row(y)[x].a != 0 ? colored : State::hidden;
        }
    }

    void run(int passes, int needed) {
        needed_ = needed;
        std::vector<Point> front = first_front();
        std::vector<Point> next;
        for (int pass = 0; pass < passes && !front.empty(); ++pass) {
            parallel_for(static_cast<int>(front.size()), 1024, [&](int begin, int end) {
                for (int i = begin; i < end; ++i) take_mean(front[i]);
            });
            next.clear();
            for (const Point point : front) state(point.x, point.y) = colored;
            for (const Point point : front) {
                for_each_neighbor(point.x, point.y, [&](int x, int y) {
                    if (state(x, y) == State::hidden) enlist(x, y, next);
                });
            }
            front.swap(next);
        }
    }

private:
    enum class State : std::uint8_t { hidden, in_front, colored };
    static constexpr State colored = State::colored;

    State& state(int x, int y) { return states_[std::size_t{1} * y * cell_.width + x]; }

    template <class Visit>
    void for_each_neighbor(int x, int y, Visit visit) const {
        static constexpr std::array<Point, 8> steps{
            {{-1, -1}, {0, -1}, {1, -1}, {-1, 0}, {1, 0}, {-1, 1}, {0, 1}, {1, 1}}};
        const int width = cell_.width;
        const int height = cell_.height;
        if (x > 0 && y > 0 && x < width - 1 && y < height - 1) {
            for (const Point step : steps) visit(x + step.x, y + step.y);
            return;
        }
        for (const Point step : steps) {
            const int column = wrap_or_clamp(x + step.x, width, true);
            const int row = wrap_or_clamp(y + step.y, height, true);
            if (cell_.wrap || (column == x + step.x && row == y + step.y)) visit(column, row);
        }
    }

    int colored_neighbors(int x, int y) {
        int count = 0;
        for_each_neighbor(x, y, [&](int column, int row) { count += state(column, row) == colored; });
        return count;
    }

    // For a hidden texel that is known to have a coloured neighbour.
    void enlist(int x, int y, std::vector<Point>& front) {
        if (needed_ > 1 && colored_neighbors(x, y) < needed_) return;
        state(x, y) = State::in_front;
        front.push_back({static_cast<std::int16_t>(x), static_cast<std::int16_t>(y)});
    }

    std::vector<Point> first_front() {
        std::vector<Point> front;
        for (int y = 0; y < cell_.height; ++y) {
            for (int x = 0; x < cell_.width; ++x) {
                if (state(x, y) == State::hidden && colored_neighbors(x, y) > 0) enlist(x, y, front);
            }
        }
        return front;
    }

    void take_mean(Point point) {
        Rgba<unsigned> sum{};
        for_each_neighbor(point.x, point.y, [&](int x, int y) {
            if (state(x, y) != colored) return;
            const Rgba<Sample>& texel = cell_.row(y)[x];
            sum = {sum.r + texel.r, sum.g + texel.g, sum.b + texel.b, sum.a + 1};
        });
        const auto mean = [count = sum.a](unsigned total) {
            return static_cast<Sample>((total + count / 2) / count);
        };
        set_color(cell_.row(point.y)[point.x], {mean(sum.r), mean(sum.g), mean(sum.b), 0});
    }

    BleedCell<Sample> cell_;
    std::vector<State> states_;
    int needed_ = 1;
};

}  // namespace

template <class Sample>
void bleed_grow(const BleedCell<Sample>& cell, int distance, int neighbors) {
    Growth<Sample> growth(cell);
    growth.run(distance, neighbors);
    // Growth that needs two or three neighbours stalls at convex outlines, and `full` promises every texel.
    if (distance == bleed_full && neighbors > 1) growth.run(bleed_full, 1);
}

template void bleed_grow(const BleedCell<std::uint8_t>&, int, int);
template void bleed_grow(const BleedCell<std::uint16_t>&, int, int);

}  // namespace fringe
