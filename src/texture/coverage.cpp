// Castaño, "Computing Alpha Mipmaps" (2010), finds the alpha at which a level has the right coverage and
// scales it to the cutoff. A hard mask leaves only five alphas in level 1, so no such value may exist;
// here the texels that tie at the threshold are ranked by their surroundings.
//
// The right count of texels is not enough for thin shapes: a texel that barely passes draws almost
// nothing once it is filtered with its neighbours. So contrast is raised until the filtered area is right.

#include "texture/coverage.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace fringe {
namespace {

// Means of four 8-bit alphas fall in the middle of a bin.
constexpr int last_bin = 4 * 255;

int bin_of(float alpha) {
    return std::min(static_cast<int>(alpha * (2 * last_bin) + 1) / 2, last_bin);
}

// The texels above `bin` pass, and `ties` of those in it.
struct Threshold {
    int bin = last_bin;
    std::size_t ties = 0;
};

// Of the thresholds that let `wanted` texels pass, the nearest to the cutoff.
Threshold find_threshold(std::span<const float> alpha, std::size_t wanted, float cutoff) {
    std::array<std::size_t, last_bin + 1> counts{};
    for (const float value : alpha) ++counts[bin_of(value)];
    int bin = last_bin;
    for (; bin > 1; --bin) {
        if (counts[bin] > wanted || (counts[bin] == wanted && bin <= bin_of(cutoff))) break;
        wanted -= counts[bin];
    }
    return {bin, std::min(wanted, counts[bin])};
}

// The alpha around a texel, and a little fixed noise so that even ground is not filled in reading order.
float tie_rank(std::span<const float> alpha, int width, int index) {
    const int height = static_cast<int>(alpha.size()) / width;
    float sum = static_cast<float>(static_cast<std::uint32_t>(index) * 2654435761U) * 0x1p-42F;
    for (int y = index / width - 1; y <= index / width + 1; ++y) {
        for (int x = index % width - 1; x <= index % width + 1; ++x) {
            sum += alpha[std::clamp(y, 0, height - 1) * width + std::clamp(x, 0, width - 1)];
        }
    }
    return sum;
}

std::vector<int> winning_ties(std::span<const float> alpha, int width, Threshold threshold) {
    std::vector<std::pair<float, int>> ties;
    for (int i = 0; i < static_cast<int>(alpha.size()); ++i) {
        if (bin_of(alpha[i]) == threshold.bin) ties.emplace_back(-tie_rank(alpha, width, i), i);
    }
    std::nth_element(ties.begin(), ties.begin() + static_cast<std::ptrdiff_t>(threshold.ties), ties.end());
    std::vector<int> winners(threshold.ties);
    for (std::size_t i = 0; i < winners.size(); ++i) winners[i] = ties[i].second;
    return winners;
}

// A point between four texel centres, some of which pass.
struct EdgePoint {
    float alpha = 0;
    float passing_weight = 0;
    float passing_alpha = 0;
};

constexpr int points_per_side = 4;

void add_edge_points(const std::array<float, 4>& corners, float cutoff, std::vector<EdgePoint>& points) {
    for (int row = 0; row < points_per_side; ++row) {
        for (int column = 0; column < points_per_side; ++column) {
            const float u = (static_cast<float>(column) + 0.5F) / points_per_side;
            const float v = (static_cast<float>(row) + 0.5F) / points_per_side;
            const std::array weights{(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v};
            EdgePoint& point = points.emplace_back();
            for (int i = 0; i < 4; ++i) {
                point.alpha += weights[i] * corners[i];
                point.passing_weight += corners[i] >= cutoff ? weights[i] : 0;
                point.passing_alpha += corners[i] >= cutoff ? weights[i] * corners[i] : 0;
            }
        }
    }
}

// Above 0, how far passing texels must move towards 1; below 0, failing texels towards 0.
float contrast_needed(std::span<const float> alpha, int width, float cutoff) {
    const int height = static_cast<int>(alpha.size()) / width;
    const int row_step = (static_cast<int>(alpha.size()) >> 15) | 1;  // a sample of a large level will do
    std::vector<EdgePoint> points;
    int passing_corners = 0;
    int edge_corners = 0;
    for (int y = 0; y + 1 < height; y += row_step) {
        for (int i = y * width; i + 1 < (y + 1) * width; ++i) {
            const std::array corners{alpha[i], alpha[i + 1], alpha[i + width], alpha[i + width + 1]};
            const auto passing =
                static_cast<int>(std::ranges::count_if(corners, [&](float a) { return a >= cutoff; }));
            passing_corners += passing;
            if (passing == 0 || passing == 4) continue;
            edge_corners += passing;
            add_edge_points(corners, cutoff, points);
        }
    }
    // The contrast at which each point just passes. The one to choose lets the right number pass.
    std::vector<float> needs(points.size());
    std::ranges::transform(points, needs.begin(), [cutoff](const EdgePoint& point) {
        const float room = point.alpha < cutoff ? point.passing_weight - point.passing_alpha
                                                : point.alpha - point.passing_alpha;
        return (cutoff - point.alpha) / std::max(room, 1e-6F);
    });
    constexpr int points_per_corner = points_per_side * points_per_side / 4;
    const int wanted = edge_corners * points_per_corner;
    const int tolerance = passing_corners * points_per_corner / 100;
    const auto now = static_cast<int>(std::ranges::count_if(needs, [](float need) { return need <= 0; }));
    const int aim = std::clamp(now, wanted - tolerance, wanted + tolerance);
    if (aim == now) return 0;
    std::ranges::nth_element(needs, needs.begin() + aim - 1);
    return std::clamp(needs[aim - 1], -1.0F, 1.0F);
}

}  // namespace

double alpha_coverage(const StraightImage& image, float cutoff) {
    return std::visit(
        [cutoff](const auto& held) {
            const auto passing = std::ranges::count_if(
                held.texels(), [cutoff](const auto& texel) { return to_unit(texel.a) >= cutoff; });
            return static_cast<double>(passing) / static_cast<double>(held.texels().size());
        },
        image);
}

std::vector<float> alpha_with_coverage(const Stored<float>& level, double coverage, float cutoff) {
    std::vector<float> alpha(level.texels().size());
    for (std::size_t i = 0; i < alpha.size(); ++i) alpha[i] = level.texels()[i].a;
    if (cutoff <= 0) return alpha;

    const auto wanted = static_cast<std::size_t>(std::llround(coverage * static_cast<double>(alpha.size())));
    const Threshold threshold = find_threshold(alpha, wanted, cutoff);
    const std::vector<int> winners = winning_ties(alpha, level.width(), threshold);

    // The 8-bit values that lie safely on each side of the cutoff, in any storage.
    const float least_passing = std::min(std::ceil(cutoff * 255 + 0.25F), 255.0F) / 255;
    const float most_failing = std::max(std::floor(cutoff * 255 - 0.25F), 0.0F) / 255;
    const float pivot = static_cast<float>(threshold.bin) / last_bin;
    const float slope = cutoff / pivot;
    // Scaling down would make solid texels translucent, so above the pivot the line is bent to end at 1.
    const float upper_slope = std::max(slope, (1 - cutoff) / std::max(1 - pivot, 1e-6F));
    for (float& value : alpha) {
        value = bin_of(value) > threshold.bin
                    ? std::clamp(cutoff + (value - pivot) * upper_slope, least_passing, 1.0F)
                    : std::min(value * slope, most_failing);
    }
    for (const int index : winners) alpha[index] = threshold.bin == last_bin ? 1.0F : least_passing;

    const float contrast = contrast_needed(alpha, level.width(), cutoff);
    const float raise = std::max(contrast, 0.0F);
    const float lower = std::min(contrast, 0.0F);
    for (float& value : alpha) value += value >= cutoff ? raise * (1 - value) : lower * value;
    return alpha;
}

}  // namespace fringe
