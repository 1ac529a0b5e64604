// The evidence for a rim: texels along the outline, opaque ones too, each beside art from past the rim.
#pragma once

#include "repair/edges/matte_edges.h"

namespace fringe {

// For each region, a bounded number of visible texels near its outline, the same on every run.
std::vector<std::vector<Point>> choose_rim_places(const MaskShape& mask, const Regions& regions);

struct RimSample {
    EdgeSample edge;  // a twig too thin to have an inside is anchored at its own middle
    MaskView mask;
    MaskView anchor_mask;
    bool repeated;  // an opaque neighbour has the very same colour, as in pixel art
};

struct RimEdges {
    // How many texels in from the half-covered line the colour keeps changing, on average.
    int width = 1;
    std::vector<RimSample> samples;
    // The median step in brightness that solid art makes however one crosses it: none in a gradient or
    // along a drawn line, and some in a photograph.
    float roughness = 0;
    std::size_t solid_places = 0;  // where that was measured
};

RimEdges read_rim_edges(const StraightImage& image, const MaskShape& mask, std::span<const Point> places);

// Which texels are taken to show the backdrop best.
enum class RimPart { soft, opaque };

// Those samples as fit_matte wants them, with a first guess at their coverage in place of alpha. A backdrop
// fitted to them lies `reach` times as far from the art as that guess implies.
std::vector<EdgeSample> guess_coverage(const RimEdges& edges, RimPart part, float reach = 1);

}  // namespace fringe
