#include "probe/stripes.h"

#include <algorithm>
#include <cmath>
#include <functional>

#include "core/srgb.h"

namespace fringe::probe {
namespace {

// Twice what JPEG at quality 85 adds to an unmixed column.
constexpr float least_mixing = 24;

// A pure column is black in one of the two opaque bands.
float mixing(const StripeColumn& column) {
    return std::min(column.luma[0], column.luma[1]);
}

// The mean error, in weight, of the best placed triangle wave of that amplitude: a bilinear filter's answer.
float triangle_misfit(const CardSamples& samples, const std::vector<float>& weights, float amplitude) {
    constexpr int shifts = 24;
    constexpr int stretches = 4;
    // The marks place the card to within half a pixel.
    const float reach = 0.1F + 0.5F / std::abs(samples.x.step);
    const float middle = (samples.stripes.front().texel + samples.stripes.back().texel) / 2;
    float best = 1;
    for (int shift = -shifts; shift <= shifts; ++shift) {
        for (int stretch = -stretches; stretch <= stretches; ++stretch) {
            float sum = 0;
            for (std::size_t i = 0; i < weights.size(); ++i) {
                const float texel = samples.stripes[i].texel;
                const float moved =
                    texel + reach * (static_cast<float>(shift) / shifts +
                                     static_cast<float>(stretch) / stretches * (texel - middle) / 128);
                const float bilinear = 1 - std::abs(std::fmod(moved - 0.5F, 2.0F) - 1);
                sum += std::abs(0.5F + amplitude * (bilinear - 0.5F) - weights[i]);
            }
            best = std::min(best, sum / static_cast<float>(weights.size()));
        }
    }
    return best;
}

}  // namespace

std::vector<StripeColumn> mixed_columns(const CardSamples& samples) {
    std::vector<float> amounts(samples.stripes.size());
    std::ranges::transform(samples.stripes, amounts.begin(), mixing);
    std::sort(amounts.begin(), amounts.end(), std::greater());
    // Not the very largest, which may be noise.
    const float most = amounts.at(3);
    std::vector<StripeColumn> columns;
    if (most < least_mixing) return columns;
    for (const StripeColumn& column : samples.stripes) {
        if (mixing(column) >= 0.6F * most) columns.push_back(column);
    }
    return columns;
}

float odd_weight(const StripeColumn& column, Space space) {
    const float rising = column.luma[0] / 255;
    const float falling = column.luma[1] / 255;
    if (space != Space::linear) return (rising + 1 - falling) / 2;
    // Least squares in code values: the darker band, where a code value is less light, counts for more.
    const auto trust = [](float code) {
        return std::pow(srgb_decode(code + 0.01F) - srgb_decode(code), -2.0F);
    };
    return (trust(rising) * srgb_decode(rising) + trust(falling) * (1 - srgb_decode(falling))) /
           (trust(rising) + trust(falling));
}

Kernel read_kernel(const CardSamples& samples, Space space) {
    const float scale = std::abs(samples.x.step);
    std::vector<float> weights(samples.stripes.size());
    std::ranges::transform(samples.stripes, weights.begin(),
                           [&](const StripeColumn& column) { return odd_weight(column, space); });
    const bool pure = mixed_columns(samples).empty();
    const bool flat = std::ranges::all_of(weights, [](float w) { return std::abs(w - 0.5F) < 0.06F; });
    const bool half_size = std::abs(scale - 0.5F) < 0.005F;
    // At these scales a smooth filter too can land on the centre of a texel every time.
    const bool ambiguous = half_size || std::abs(scale - 1) < 0.01F;

    if ((pure && ambiguous) || (samples.soft_edges == 0 && (pure || flat))) {
        return {.filter = ambiguous ? Filtering::unknown : Filtering::nearest,
                .point_sampled = pure,
                .without_mips = pure && scale < 0.72F};
    }
    const float bilinear = triangle_misfit(samples, weights, 1);
    const float trilinear =
        scale < 1 ? triangle_misfit(samples, weights, std::max(1 + std::log2(scale), 0.0F)) : 1;
    return {.filter = Filtering::smooth,
            .without_mips = scale < 1 && bilinear + 0.01F < trilinear,
            .like_gl = std::min(bilinear, trilinear) < 0.018F};
}

}  // namespace fringe::probe
