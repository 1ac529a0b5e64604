// The evidence for a matte: soft edge texels, each beside the most opaque texel up its slope.
//
// The two show nearly the same thing, so over a backdrop B, whatever that thing's colour,
//     color = share * anchor + (1 - share) * B,  where share = alpha / the anchor's alpha.
// This needs neither opaque texels, which thin twigs lack, nor hidden ones, which optimisers wipe.
#pragma once

#include <vector>

#include <glm/mat3x3.hpp>

#include "repair/edges/mask_shape.h"

namespace fringe {

inline constexpr int solid_alpha = 248;
inline constexpr int least_anchor_alpha = 64;
inline constexpr int longest_slope = 48;
inline constexpr float largest_share = 0.85F;  // a texel any more like its anchor says little of the backdrop
inline constexpr std::size_t least_samples = 12;

// Chosen by alpha alone, so one choice serves before and after a repair.
struct EdgeSite {
    Point place;
    Point anchor;
    Point inner;        // one step past the anchor if both are solid, else the anchor
    int width;          // of the slope, from clear to the anchor, in texels
    bool deep = false;  // the solid art behind the anchor is at least as thick as the slope is wide
};

struct EdgeSample {
    Point place;
    int width;
    bool deep;
    float alpha;
    float share;
    Color color;
    Color anchor;
    bool has_grain;
    Color grain;  // inner - anchor: how the art changes from texel to texel, free of any backdrop
};

// For each region, a bounded number of sites, spread evenly and the same on every run.
std::vector<std::vector<EdgeSite>> choose_edge_sites(const AlphaPlane& alpha, const Regions& regions);

std::vector<EdgeSample> read_edge_samples(const StraightImage& image, std::span<const EdgeSite> sites);

// The mean distance of samples from their anchors. There must be some.
float edge_drift(std::span<const EdgeSample> samples);

// The covariance of the art's change from texel to texel, in code values.
glm::mat3 art_grain(std::span<const EdgeSample> samples);

// The share of each region's edge texels to try, and a number for each texel to compare with it.
std::vector<float> sampling_rates(const Regions& regions);
float scatter(Point place);

// There must be some samples.
template <class Measure>
auto mean_over(std::span<const EdgeSample> samples, Measure measure) {
    decltype(measure(samples[0])) sum(0);
    for (const EdgeSample& sample : samples) sum += measure(sample);
    return sum / static_cast<float>(samples.size());
}

// Reorders `values`; 0 if there are none.
float quantile(std::vector<float>& values, float share);

}  // namespace fringe
