// Works out a whole image's repaired colours, tile by tile, without touching the image.
#pragma once

#include "repair/edges/matte_patch.h"
#include "repair/edges/rim_fit.h"

namespace fringe {

// New colours for some texels of an image. Exchanging them twice puts the image back.
class Edits {
public:
    struct Edit {
        int index;
        std::array<std::uint16_t, 3> color;  // at the image's own depth
    };

    explicit Edits(std::vector<std::vector<Edit>> batches) : batches_(std::move(batches)) {}
    void exchange(StraightImage& image);

private:
    std::vector<std::vector<Edit>> batches_;
};

struct Remedy {
    std::variant<ExactMatte, RimModel> model;
    bool opaque_too = false;
};

// `remedies` has one entry for each region, null for those to be left alone. Regions may share one.
Edits solve_colors(const StraightImage& image, const MaskShape& mask, const Regions& regions,
                   std::span<const Remedy* const> remedies, const Progress& progress);

}  // namespace fringe
