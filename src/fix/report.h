// What repairing one file did.
#pragma once

#include <string>
#include <vector>

#include "repair/edges/unmatte.h"

namespace fringe {

// Differences are a texel's largest in any channel, in 8-bit code values.
struct TexelChange {
    std::int64_t texels = 0;
    double total = 0;
    double most = 0;

    double mean() const { return texels > 0 ? total / static_cast<double>(texels) : 0; }
};

struct ImageChange {
    TexelChange visible;
    TexelChange hidden;  // with alpha 0 both before and after

    bool any() const { return visible.texels + hidden.texels > 0; }
};

// Both have integer samples of one depth and size.
ImageChange measure_change(const StoredImage& before, const StoredImage& after);
ImageChange measure_change(const StraightImage& before, const StraightImage& after);

// "3 visible texels by up to 20 (mean 7.5), 0 hidden"
std::string describe_change(const ImageChange& change);

struct FixReport {
    bool written = false;  // or would be, in a dry run
    MatteReport matte;
    std::vector<std::string> changes;  // "bled colour into hidden texels", ...
    ImageChange texels;
    std::vector<std::string> notes;
};

}  // namespace fringe
