// Pull-push, after Gortler et al., "The Lumigraph" (1996): average the visible colour down a pyramid,
// weighted by alpha, then fill each level's gaps from the level above.

#include <algorithm>
#include <array>

#include "core/parallel.h"
#include "core/texel_math.h"
#include "repair/bleed/bleed.h"
#include "repair/bleed/cell.h"

namespace fringe {
namespace {

// Colour is in sample values times the weight, which is in the alpha channel: the mean alpha, 0..1.
using Level = Image<float, Alpha::premultiplied, Transfer::encoded>;
using Row = std::vector<RgbaF>;

// A texel with less than this share of the weight around it is topped up from the level above. So the
// faint, unreliable rim of a solid shape does not colour the region beyond, but a lone thin stem does.
constexpr float least_share = 1.0F / 3;

int half_up(int size) {
    return (size + 1) / 2;
}

template <class Sample>
RgbaF weighted(Rgba<Sample> texel, float share) {
    const float weight = static_cast<float>(std::exchange(texel.a, 1)) * (share / full_scale<Sample>);
    return scaled(as_floats(texel), weight);
}

// Row `y` of the half-size level. It is worked out twice rather than kept, which saves most of the memory.
template <class Sample>
void pull_from_cell(const BleedCell<Sample>& cell, int y, std::span<RgbaF> out) {
    // An odd side counts its last texel twice.
    const Rgba<Sample>* upper = cell.row(2 * y);
    const Rgba<Sample>* lower = cell.row(std::min(2 * y + 1, cell.height - 1));
    const std::size_t last = cell.width - 1;
    for (std::size_t x = 0; x < out.size(); ++x) {
        const std::size_t right = std::min(2 * x + 1, last);
        RgbaF sum{};
        // The colour of a hidden texel is not even read: another thread may be writing it.
        for (const Rgba<Sample>* texel : {upper + 2 * x, upper + right, lower + 2 * x, lower + right}) {
            if (texel->a != 0) sum = added(sum, weighted(*texel, 0.25F));
        }
        out[x] = sum;
    }
}

void add_halved(std::span<const RgbaF> fine, std::span<RgbaF> coarse) {
    for (std::size_t x = 0; x < fine.size(); ++x)
        coarse[x / 2] = added(coarse[x / 2], scaled(fine[x], 0.25F));
}

template <class Sample>
Level quarter_size(const BleedCell<Sample>& cell) {
    const int half_height = half_up(cell.height);
    auto level = large_image<Level>(half_up(half_up(cell.width)), half_up(half_height));
    parallel_for(level.height(), cell.grain(), [&](int begin, int end) {
        Row row(half_up(cell.width));
        for (int y = 2 * begin; y < std::min(2 * end, half_height); ++y) {
            pull_from_cell(cell, y, row);
            add_halved(row, level.row(y / 2));
        }
    });
    return level;
}

// Bilinear doubling of one row. Weights are interpolated with colour, so solid neighbours count for more.
class Doubler {
public:
    Doubler(int coarse_width, bool wrap) : padded_(coarse_width + 2), wrap_(wrap) {}

    void load(std::span<const RgbaF> nearer, std::span<const RgbaF> farther) {
        const auto width = static_cast<int>(nearer.size());
        for (int x = 0; x < width; ++x) padded_[x + 1] = weighted_sum(nearer[x], 3, farther[x], 1);
        padded_.front() = padded_[1 + wrap_or_clamp(-1, width, wrap_)];
        padded_.back() = padded_[1 + wrap_or_clamp(width, width, wrap_)];
    }

    void load(const Level& coarse, int fine_y) {
        const int farther = wrap_or_clamp(fine_y / 2 + (fine_y % 2 == 0 ? -1 : 1), coarse.height(), wrap_);
        load(coarse.row(fine_y / 2), coarse.row(farther));
    }

    // Sixteen times the interpolated value.
    RgbaF sum(int x) const {
        return weighted_sum(padded_[(x >> 1) + 1], 3, padded_[(x >> 1) + 2 * (x & 1)], 1);
    }

    RgbaF topped_up(const RgbaF& own, int x) const {
        const RgbaF around = sum(x);
        return added(own, scaled(around, std::max(least_share / 16 - own.a / around.a, 0.0F)));
    }

    void top_up(std::span<RgbaF> fine) const {
        for (std::size_t x = 0; x < fine.size(); ++x) fine[x] = topped_up(fine[x], static_cast<int>(x));
    }

private:
    Row padded_;
    bool wrap_;
};

void fill_gaps(Level& level, bool wrap) {
    if (level.texels().size() == 1) return;
    Level coarse(half_up(level.width()), half_up(level.height()));
    for (int y = 0; y < level.height(); ++y) add_halved(level.row(y), coarse.row(y / 2));
    fill_gaps(coarse, wrap);
    parallel_for(level.height(), 1 + 32768 / level.width(), [&](int begin, int end) {
        Doubler doubler(coarse.width(), wrap);
        for (int y = begin; y < end; ++y) {
            doubler.load(coarse, y);
            doubler.top_up(level.row(y));
        }
    });
}

// The last two steps down, for one strip of rows.
template <class Sample>
class StripFiller {
public:
    StripFiller(const BleedCell<Sample>& cell, const Level& quarter, std::span<const std::uint8_t> in_reach)
        : cell_(cell),
          quarter_(quarter),
          in_reach_(in_reach),
          from_quarter_(quarter.width(), cell.wrap),
          from_half_(half_up(cell.width), cell.wrap),
          visible_(cell.width + 2) {}

    // `begin` and `end` are rows of the half-size level.
    void fill(int begin, int end) {
        std::array<Row, 3> rows;
        load_half_row(begin - 1, rows[1]);
        load_half_row(begin, rows[2]);
        for (int y = begin; y < end; ++y) {
            std::rotate(rows.begin(), rows.begin() + 1, rows.end());
            load_half_row(y + 1, rows[2]);
            from_half_.load(rows[1], rows[0]);
            fill_row(2 * y);
            if (2 * y + 1 == cell_.height) break;
            from_half_.load(rows[1], rows[2]);
            fill_row(2 * y + 1);
        }
    }

private:
    using Window = std::array<const Rgba<Sample>*, 3>;

    void load_half_row(int y, Row& row) {
        y = wrap_or_clamp(y, half_up(cell_.height), cell_.wrap);
        row.resize(half_up(cell_.width));
        pull_from_cell(cell_, y, row);
        from_quarter_.load(quarter_, y);
        from_quarter_.top_up(row);
    }

    // A magnifying sampler mixes a texel with just these neighbours, so they outrank the pyramid.
    RgbaF neighbors(const Window& rows, int x) const {
        RgbaF sum{};
        for (int dx = -1; dx <= 1; ++dx) {
            const int column = wrap_or_clamp(x + dx, cell_.width, cell_.wrap);
            for (int row = 0; row < 3; ++row) {
                const Rgba<Sample>& texel = rows[row][column];
                if (texel.a != 0) sum = added(sum, weighted(texel, dx == 0 || row == 1 ? 0.25F : 0.0625F));
            }
        }
        return sum;
    }

    void mark_visible_columns(const Window& rows) {
        const int width = cell_.width;
        const auto [above, level, below] = rows;
        std::uint8_t* visible = visible_.data() + 1;
        for (int x = 0; x < width; ++x) visible[x] = (above[x].a | level[x].a | below[x].a) != 0;
        visible[-1] = visible[wrap_or_clamp(-1, width, cell_.wrap)];
        visible[width] = visible[wrap_or_clamp(width, width, cell_.wrap)];
    }

    void fill_row(int y) {
        const int width = cell_.width;
        Rgba<Sample>* texels = cell_.row(y);
        const Window rows{cell_.row(wrap_or_clamp(y - 1, cell_.height, cell_.wrap)), texels,
                          cell_.row(wrap_or_clamp(y + 1, cell_.height, cell_.wrap))};
        mark_visible_columns(rows);
        const std::uint8_t* visible = visible_.data();
        const std::uint8_t* in_reach = in_reach_.empty() ? nullptr : &in_reach_[std::size_t{1} * y * width];
        for (int x = 0; x < width; ++x) {
            if (texels[x].a != 0 || (in_reach != nullptr && in_reach[x] == 0)) continue;
            const bool at_edge = (visible[x] | visible[x + 1] | visible[x + 2]) != 0;
            const RgbaF sum = at_edge ? from_half_.topped_up(neighbors(rows, x), x) : from_half_.sum(x);
            set_color(texels[x], as_samples<Sample>(divided(sum, sum.a)));
        }
    }

    BleedCell<Sample> cell_;
    const Level& quarter_;
    std::span<const std::uint8_t> in_reach_;  // empty if every texel is
    Doubler from_quarter_;
    Doubler from_half_;
    std::vector<std::uint8_t> visible_;
};

}  // namespace

template <class Sample>
void bleed_smooth(const BleedCell<Sample>& cell, int distance) {
    std::vector<std::uint8_t> in_reach;
    if (distance < cell.width + cell.height) in_reach = within_distance(cell, distance);
    Level quarter = quarter_size(cell);
    fill_gaps(quarter, cell.wrap);
    parallel_for(half_up(cell.height), 2 * cell.grain(),
                 [&](int begin, int end) { StripFiller<Sample>(cell, quarter, in_reach).fill(begin, end); });
}

template void bleed_smooth(const BleedCell<std::uint8_t>&, int);
template void bleed_smooth(const BleedCell<std::uint16_t>&, int);

}  // namespace fringe
