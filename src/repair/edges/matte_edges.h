// The evidence for a matte: soft edge texels, each beside the most opaque texel up its slope.
//
// The two show nearly the same thing, so over a backdrop B, whatever that thing's colour,
//     color = share * anchor + (1 - share) * B,  where share = alpha / the anchor's alpha.
// This needs neither opaque texels, which thin twigs lack, nor hidden ones, which optimisers wipe.
#pragma once

#include <vector>

#include "repair/edges/matte_regions.h"

namespace fringe {

// Chosen by alpha alone, so one choice serves before and after a repair.
struct EdgeSite {
    Point place;
    Point anchor;
    Point inner;  // one step past the anchor if both are solid, else the anchor
    int width;    // of the slope, from clear to the anchor, in texels
    bool deep;    // the solid art behind the anchor is at least as thick as the slope is wide
    bool cliff;   // the last step up is a steep one
};

struct EdgeSample {
    Point place;
    int width;
    bool deep;
    bool cliff;
    float alpha;
    float share;
    Color color;
    Color anchor;
    bool has_grain;
    Color grain;  // inner - anchor: how the art changes from texel to texel, free of any backdrop

    bool operator==(const EdgeSample&) const = default;
};

// For each region, a bounded number of sites, spread evenly and the same on every run.
std::vector<std::vector<EdgeSite>> choose_edge_sites(const AlphaPlane& alpha, const Regions& regions);

std::vector<EdgeSample> read_edge_samples(const StraightImage& image, std::span<const EdgeSite> sites);

// The mean distance of samples from their anchors. There must be some.
float edge_drift(std::span<const EdgeSample> samples);

}  // namespace fringe
