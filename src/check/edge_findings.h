// Findings about the colour of visible edge texels.
#pragma once

#include "check/finding.h"
#include "repair/edges/unmatte.h"

namespace fringe {

struct EdgeCheck {
    MatteReport matte;
    std::vector<Finding> findings;
    bool premultiplied = false;  // so hidden texels are black on purpose, whether or not the file says so
};

// Leaves the image unmatted. `divided` if it comes from a file that says it is premultiplied.
EdgeCheck check_edges(StraightImage& image, bool divided, const Progress& progress = {});

// "a pale halo, worst over a dark background"
std::string_view halo_of(Rgba8 color);

}  // namespace fringe
