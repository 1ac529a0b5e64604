// A backdrop that may be out of step with alpha: its colour, and how much of it each texel can be expected to
// hold.
#pragma once

#include "repair/edges/coverage_curve.h"
#include "repair/edges/rim_edges.h"

namespace fringe {

struct RimModel {
    int width = 1;
    MixSpace space = MixSpace::encoded;
    ColorField backdrop;             // in `space`
    bool follows_neighbors = false;  // it has more detail than that, which the faint texels nearby show
    bool reads_hidden = false;       // and the hidden ones too
    float backdrop_noise = 4 * code_value;
    ColorField art;                         // its broad colour, in `space`
    glm::mat3 variety{0};                   // the covariance of the art about that, in code values
    std::optional<CoverageCurve> coverage;  // absent if alpha is the coverage
    bool smeared = false;                   // colour has been through JPEG, which blurs chroma
};

// Tries models on a few patches of the outline, and keeps the one under which they are likeliest.
// Nothing if there are too few samples.
std::optional<RimModel> fit_rim(const StraightImage& image, const MaskShape& mask, const RimEdges& edges,
                                RimPart part);

}  // namespace fringe
