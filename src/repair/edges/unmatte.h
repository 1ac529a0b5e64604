// Takes the backdrop out of a cutout's edges.
#pragma once

#include <optional>
#include <string>

#include "core/image.h"
#include "core/progress.h"

namespace fringe {

// The space in which the picture was mixed with its backdrop.
enum class MixSpace { encoded, linear };

// B + (C - B) / a, clamped.
void unmatte(StraightImage& image, Rgba8 backdrop, MixSpace space);

// A backdrop in texels whose alpha does not account for it.
struct RimReport {
    Rgba8 color{};
    int width = 0;  // in texels
    bool pale = false;
};

// "a pale rim of #d0d8c0, 2 texels wide"
std::string describe_rim(const RimReport& rim);

struct EdgeRepairs {
    bool mattes = false;  // in soft texels, where the evidence is sure
    bool rims = false;    // in opaque texels too

    bool any() const { return mattes || rims; }
};

struct MatteReport {
    bool found = false;
    Rgba8 backdrop{};  // its mean, if it varies
    bool varies = false;
    MixSpace space = MixSpace::encoded;
    std::string evidence;        // one sentence: why this is, or is not, taken for a matte
    bool suspected = false;      // not found, since a shadow or glow of that colour would look the same
    bool premultiplied = false;  // found, and the whole picture was divided by alpha
    std::optional<RimReport> rim_removed;
    std::optional<RimReport> rim_left;  // in the result

    EdgeRepairs made() const { return {found, rim_removed.has_value()}; }
};

// Changes only what it finds and is asked to, and never alpha or a hidden texel. No verdict rests on the
// colour of hidden texels, but for the mark of a premultiplied file, and no matte is found in the result. So
// with `mattes` alone a second run changes nothing, with or without a bleed in between.
MatteReport mend_edges(StraightImage& image, EdgeRepairs repairs, const Progress& progress = {});

}  // namespace fringe
