// Decides whether a fitted backdrop is a matte, or only the best fit to clean or deliberate edges.
#pragma once

#include "repair/edges/matte_fit.h"

namespace fringe {

enum class Ruling {
    too_few,     // there are hardly any soft edges
    clean,       // they have the colour of the art
    deliberate,  // they have a colour of their own: an outline, shadow or glow
    uneven,      // they are paler than the art, but no backdrop accounts for it
    rough_matte,
    exact_matte,
};

struct Verdict {
    Ruling ruling = Ruling::too_few;
    Matte matte;
    Color mean_backdrop{0};
    // Mean distances of the samples from what three accounts predict: no matte at all; this matte;
    // the best account in which alpha plays no part.
    float drift = 0;
    float error = 0;
    float rival = 0;
    // How fast colour moves from backdrop to art across the outer half of an edge:
    // 1 in step with alpha, as in a matte; 0 not at all, as in an outline.
    float rise = 0;
    float exponent = 1;  // of a rough matte: the share of art in a texel is alpha to this power

    bool is_matte() const { return ruling >= Ruling::rough_matte; }
};

Verdict judge_edges(std::span<const EdgeSample> samples);

// The mean distance between the samples' anchors and the backdrop behind them. There must be some.
float backdrop_contrast(const Matte& matte, std::span<const EdgeSample> samples);

// Any less, and a backdrop is hard to tell from the art's own shading.
inline constexpr float least_contrast = 40 * code_value;

}  // namespace fringe
