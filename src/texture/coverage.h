// Mip levels that pass an alpha test as often as the full-size texture does.
#pragma once

#include <vector>

#include "core/image.h"

namespace fringe {

// The fraction of texels whose alpha is at least `cutoff`.
double alpha_coverage(const StraightImage& image, float cutoff);

// New alpha for each texel of `level`, such that the fraction `coverage` of them pass `cutoff`, to the
// nearest texel, and still do when rounded to 8 bits. Alpha 0 stays 0.
std::vector<float> alpha_with_coverage(const Stored<float>& level, double coverage, float cutoff);

}  // namespace fringe
