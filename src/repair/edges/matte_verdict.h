// Decides what a shape's edges are, by comparing accounts of them.
//
// Every account mixes the art with one other colour, and they differ in how much of it a texel holds:
//
//     clean          none
//     outline        all of it, or a fixed share, whatever the coverage
//     shadow, glow   all of it in the faint texels, where a matte would already show some art
//     matte          1 - alpha
//     rim            more as the mask thins, but not in step with it, and in opaque texels too
#pragma once

#include "repair/edges/matte_fit.h"
#include "repair/edges/rim_edges.h"

namespace fringe {

// In rising order of what is done about it.
enum class Ruling {
    too_few,      // there are hardly any edges
    clean,        // they have the colour of the art
    deliberate,   // they have a colour of their own: an outline, shadow or glow
    doubtful,     // a matte or a shadow
    rim,          // a backdrop, but art could be drawn so, or only opaque texels hold it
    rough_matte,  // surely a backdrop, out of step with alpha
    matte,
};

struct EdgeVerdict {
    Ruling ruling = Ruling::too_few;
    Matte matte;
    Color mean_backdrop{0};
    // Mean distances of the samples from the art beside them, and from what the backdrop predicts.
    float drift = 0;
    float error = 0;
    bool exact = false;            // of a matte: dividing by alpha is all that it needs
    RimPart part = RimPart::soft;  // of a rim: where it showed
    Color halo{0};                 // and how those texels differ from the art

    // One backdrop accounts for most of the difference.
    bool is_explained() const { return error < 0.3F * drift; }
    bool is_matte() const { return ruling >= Ruling::rough_matte; }
    bool is_rim() const { return ruling == Ruling::rim || ruling == Ruling::rough_matte; }
};

// `within_alpha`: no colour in the picture exceeds its alpha, as none does once it is premultiplied.
EdgeVerdict judge_edges(std::span<const EdgeSample> soft, const RimEdges& rim, bool within_alpha);

// Whether a shape with little evidence of its own bears out the verdict on the whole picture.
bool bears_out(const EdgeVerdict& whole, const EdgeVerdict& own, std::span<const EdgeSample> soft,
               const RimEdges& rim);

}  // namespace fringe
