#include "check/alpha_facts.h"

#include <numeric>

#include "repair/edges/mask_shape.h"

namespace fringe {
namespace {

constexpr int faint = 24;

struct Side {
    std::string_view name;
    Point start;
    Point step;
    int length;

    int count(const AlphaPlane& alpha, int least, int most) const {
        int found = 0;
        for (int i = 0; i < length; ++i) {
            const int value = alpha.at(start + step * i);
            if (value >= least && value <= most) ++found;
        }
        return found;
    }
};

// Opposite sides are neighbours in the array.
std::array<Side, 4> sides_of(const AlphaPlane& alpha) {
    return {{{"top", {0, 0}, {1, 0}, alpha.width},
             {"bottom", {0, alpha.height - 1}, {1, 0}, alpha.width},
             {"left", {0, 0}, {0, 1}, alpha.height},
             {"right", {alpha.width - 1, 0}, {0, 1}, alpha.height}}};
}

bool has_veil(const AlphaPlane& alpha) {
    int veiled = 0;
    for (const Side& side : sides_of(alpha)) veiled += side.count(alpha, 1, faint);
    return veiled > alpha.width + alpha.height;  // half the border
}

// Marks the cells that can be reached from anything more than faint without crossing a clear cell.
// The tail of a glow is attached in this way, and dust left by an eraser is not.
class Attachment {
public:
    explicit Attachment(const AlphaPlane& alpha)
        : shift_(alpha.width + alpha.height > 256 ? 2 : 1),
          stride_((alpha.width >> shift_) + 3),
          most_(stride_ * ((alpha.height >> shift_) + 3)) {
        for (Point place(0); place.y < alpha.height; ++place.y) {
            for (place.x = 0; place.x < alpha.width; ++place.x) {
                std::uint8_t& most = most_[cell(place)];
                most = std::max(most, static_cast<std::uint8_t>(alpha.at(place)));
            }
        }
        std::vector<int> open;
        for (int start = 0; start < static_cast<int>(most_.size()); ++start) {
            if (most_[start] > faint) open.push_back(start);
        }
        while (!open.empty()) {
            const int from = open.back();
            open.pop_back();
            for (int around = 0; around < 9; ++around) {
                const int to = from + (around / 3 - 1) * stride_ + around % 3 - 1;
                if (most_[to] == 0 || most_[to] > faint) continue;
                most_[to] = 255;
                open.push_back(to);
            }
        }
    }

    bool attached(Point place) const { return most_[cell(place)] > faint; }

private:
    int cell(Point place) const { return ((place.y >> shift_) + 1) * stride_ + (place.x >> shift_) + 1; }

    int shift_;
    int stride_;
    std::vector<std::uint8_t> most_;  // with a clear border
};

template <class Sample>
bool keeps_pace(const Straight<Sample>& image) {
    std::array<double, 2> color_sum{};
    std::array<double, 2> alpha_sum{};
    for (const Rgba<Sample>& texel : image.texels()) {
        const float color = largest(color_of(texel));
        const float alpha = to_unit(texel.a);
        if (color > alpha + 1.5F * code_value) return false;
        if (alpha > 0.75F) continue;
        color_sum[alpha > 0.25F] += color;
        alpha_sum[alpha > 0.25F] += alpha;
    }
    const double faint_ratio = color_sum[0] / (alpha_sum[0] + 0.1);
    const double half_ratio = color_sum[1] / (alpha_sum[1] + 0.1);
    return half_ratio > 0.15 && faint_ratio > 0.25 * half_ratio && faint_ratio < 1.5 * half_ratio;
}

// Whether alpha rises from here, a few texels at a time, to more than faint, as up the tail of a glow.
bool leads_to_art(const AlphaPlane& alpha, Point place) {
    constexpr int stride = 3;
    while (alpha.at(place) <= faint) {
        const Point from = place;
        for (const Point step : neighbor_steps) {
            const Point to = from + stride * step;
            if (alpha.contains(to) && alpha.at(to) > alpha.at(place)) place = to;
        }
        if (place == from) return false;
    }
    return true;
}

// The highest alpha of a haze, or 0 if there is too little to outweigh the art's own soft texels.
int haze_level(const AlphaPlane& alpha) {
    constexpr int least_texels = 500;
    std::array<int, faint + 1> apart{};
    int soft = 0;
    for (Point place(0); place.y < alpha.height; ++place.y) {
        for (place.x = 0; place.x < alpha.width; ++place.x) {
            const int value = alpha.at(place);
            soft += value > faint && value < 255 - faint;
            if (value > 0 && !leads_to_art(alpha, place)) ++apart[value];
        }
    }
    std::partial_sum(apart.begin(), apart.end(), apart.begin());
    const int level =
        static_cast<int>(std::ranges::lower_bound(apart, apart.back() - apart.back() / 100) - apart.begin());
    return apart.back() > std::max(soft / 8, least_texels) ? level : 0;
}

}  // namespace

AlphaCounts count_alpha(const AlphaPlane& alpha) {
    AlphaCounts counts{.total = static_cast<int>(alpha.values.size())};
    for (const std::uint8_t value : alpha.values) {
        counts.hidden += value == 0 ? 1 : 0;
        counts.opaque += value == 255 ? 1 : 0;
        counts.solid += value >= 230 ? 1 : 0;
    }
    return counts;
}

std::vector<double> coverage_by_level(const AlphaPlane& alpha) {
    std::vector<double> coverage;
    int width = alpha.width;
    int height = alpha.height;
    // Notes a level's coverage, and gives the next level.
    const auto halve = [&](const auto& level) {
        const auto passing = std::ranges::count_if(level, [](float value) { return value >= 127.5F; });
        coverage.push_back(static_cast<double>(passing) / width / height);
        std::vector<float> next;
        if (level.size() == 1) return next;
        const auto at = [&](int x, int y) -> float {
            return level[std::min(y, height - 1) * width + std::min(x, width - 1)];
        };
        for (int y = 0; y < std::max(height - 1, 1); y += 2) {
            for (int x = 0; x < std::max(width - 1, 1); x += 2)
                next.push_back((at(x, y) + at(x + 1, y) + at(x, y + 1) + at(x + 1, y + 1)) / 4);
        }
        width = std::max(width / 2, 1);
        height = std::max(height / 2, 1);
        return next;
    };
    for (std::vector<float> level = halve(alpha.values); !level.empty();) level = halve(level);
    return coverage;
}

std::optional<OpenSide> find_open_side(const AlphaPlane& alpha) {
    const std::array<Side, 4> sides = sides_of(alpha);
    std::optional<OpenSide> widest;
    for (std::size_t i = 0; i < sides.size(); ++i) {
        const Side& opposite = sides[i ^ 1U];
        const int texels = sides[i].count(alpha, 128, 255);
        if (texels * 64 < sides[i].length || opposite.count(alpha, faint, 255) * 4 > texels) continue;
        if (!widest || texels > widest->texels) widest = {sides[i].name, opposite.name, texels};
    }
    return widest;
}

Strays find_strays(const AlphaPlane& alpha) {
    const bool veil = has_veil(alpha);
    const int haze = veil ? faint : haze_level(alpha);
    Strays strays{veil ? Strays::Kind::veil : haze > 0 ? Strays::Kind::haze : Strays::Kind::specks};
    const Attachment attachment(alpha);
    for (Point place(0); place.y < alpha.height; ++place.y) {
        for (place.x = 0; place.x < alpha.width; ++place.x) {
            const int value = alpha.at(place);
            if (value == 0 || (haze > 0 ? value > haze : value > faint || attachment.attached(place)))
                continue;
            if (strays.texels++ == 0) strays.first = place;
            strays.most_alpha = std::max(strays.most_alpha, value);
        }
    }
    return strays;
}

bool color_keeps_pace_with_alpha(const StraightImage& image) {
    return std::visit([](const auto& held) { return keeps_pace(held); }, image);
}

}  // namespace fringe
