// In each pass, a hidden texel with enough coloured texels among its eight neighbours takes their mean.
// Only the advancing front is visited, so the time does not depend on the number of passes.

#include <algorithm>
#include <array>

#include "core/parallel.h"
#include "core/texel_math.h"
#include "repair/bleed/bleed.h"
#include "repair/bleed/cell.h"

namespace fringe {
namespace {

// Works on a copy in which uncoloured texels are black and alpha holds the state, so that one sum over a
// texel's surroundings gives both their colour and, in its low four bits, how many are coloured.
template <class Sample>
class Growth {
public:
    explicit Growth(const BleedCell<Sample>& cell)
        : cell_(cell),
          stride_(cell.width + padding),
          work_(large_vector<Texel>(std::size_t{1} * stride_ * (cell.height + 1), Texel{0, 0, 0, listed})) {
        parallel_for(cell.height, cell.grain(), [&](int begin, int end) {
            for (int y = begin; y < end; ++y) {
                std::transform(cell.row(y), cell.row(y) + cell.width, &at(0, y), [](Texel texel) {
                    return texel.a != 0 ? Texel{texel.r, texel.g, texel.b, colored} : Texel{};
                });
            }
        });
        for (int y = 0; y < cell.height; ++y) list_first_front(y);
    }

    void run(int passes, int needed) {
        std::vector<Candidate> current;
        for (int pass = 0; pass < passes && !front_.empty(); ++pass) {
            current.swap(front_);
            front_.clear();
            parallel_for(static_cast<int>(current.size()), 2048, [&](int begin, int end) {
                for (int i = begin; i < end; ++i) {
                    fetch_ahead(current, i);
                    current[i].next = mean_around(current[i], needed);
                }
            });
            advance(current);
        }
    }

    void list_stalled() {
        for (const Candidate& one : std::exchange(stalled_, {})) list(one.x, one.y);
    }

    void write_back() {
        parallel_for(cell_.height, cell_.grain(), [&](int begin, int end) {
            for (int y = begin; y < end; ++y) {
                std::transform(cell_.row(y), cell_.row(y) + cell_.width, &at(0, y), cell_.row(y),
                               [](Texel old, Texel grown) {
                                   return grown.a == colored ? Texel{grown.r, grown.g, grown.b, old.a} : old;
                               });
            }
        });
    }

private:
    using Texel = Rgba<Sample>;
    static constexpr Sample hidden = 0;
    static constexpr Sample colored = 1;
    static constexpr Sample listed = 16;
    // One spare column stands for "outside". The rest keep a power-of-two width from thrashing the cache.
    static constexpr int padding = 16;

    struct Candidate {
        std::int16_t x, y;
        Texel next;
    };

    Texel& at(int x, int y) { return work_[std::size_t{1} * y * stride_ + x]; }

    std::array<int, 3> around(int index, int size) const {
        return {index > 0    ? index - 1
                : cell_.wrap ? size - 1
                             : size,
                index, index + 1 == size && cell_.wrap ? 0 : index + 1};
    }

    Texel mean_around(const Candidate& one, int needed) {
        const std::array columns = around(one.x, cell_.width);
        RgbaF sum{};
        for (const int y : around(one.y, cell_.height)) {
            const Texel* row = &at(0, y);
            sum = added(sum, added(added(as_floats(row[columns[0]]), as_floats(row[columns[1]])),
                                   as_floats(row[columns[2]])));
        }
        const int count = static_cast<int>(sum.a) % listed;
        if (count < needed) return {};
        Texel mean = as_samples<Sample>(divided(sum, static_cast<float>(count)));
        mean.a = colored;
        return mean;
    }

    // The front is too long for the cache, and neighbours on it are rows apart.
    void fetch_ahead(std::span<const Candidate> front, std::size_t index) {
        const Candidate& later = front[std::min(index + 12, front.size() - 1)];
        for (const int y : {std::max(later.y - 1, 0), int{later.y}, later.y + 1}) prefetch(&at(later.x, y));
    }

    void advance(std::span<const Candidate> front) {
        for (const Candidate& one : front) {
            if (one.next.a == colored) continue;
            at(one.x, one.y).a = hidden;
            stalled_.push_back(one);
        }
        for (std::size_t i = 0; i < front.size(); ++i) {
            fetch_ahead(front, i);
            if (front[i].next.a != colored) continue;
            at(front[i].x, front[i].y) = front[i].next;
            list_around(front[i]);
        }
    }

    void list(int x, int y) {
        if (at(x, y).a != hidden) return;
        at(x, y).a = listed;
        front_.push_back({static_cast<std::int16_t>(x), static_cast<std::int16_t>(y)});
    }

    void list_around(const Candidate& one) {
        const std::array columns = around(one.x, cell_.width);
        for (const int y : around(one.y, cell_.height)) {
            const Texel* row = &at(0, y);
            for (const int x : columns) {
                if (row[x].a == hidden) list(x, y);
            }
        }
    }

    void list_first_front(int y) {
        const std::array rows = around(y, cell_.height);
        const std::array<const Texel*, 3> window{&at(0, rows[0]), &at(0, y), &at(0, rows[2])};
        const int width = cell_.width;
        for (int x = 0; x < width; ++x) {
            if (((window[0][x].a | window[1][x].a | window[2][x].a) & colored) == 0) continue;
            for (const int column : around(x, width)) {
                if (window[1][column].a == hidden) list(column, y);
            }
        }
    }

    BleedCell<Sample> cell_;
    int stride_;
    std::vector<Texel> work_;
    std::vector<Candidate> front_;    // hidden texels beside newly coloured ones
    std::vector<Candidate> stalled_;  // those that had too few
};

}  // namespace

template <class Sample>
void bleed_grow(const BleedCell<Sample>& cell, int distance, int neighbors) {
    Growth<Sample> growth(cell);
    growth.run(distance, std::max(neighbors, 1));
    // Growth that needs two or three neighbours stalls at convex outlines, and `full` promises every texel.
    if (distance == bleed_full) {
        growth.list_stalled();
        growth.run(bleed_full, 1);
    }
    growth.write_back();
}

template void bleed_grow(const BleedCell<std::uint8_t>&, int, int);
template void bleed_grow(const BleedCell<std::uint16_t>&, int, int);

}  // namespace fringe
