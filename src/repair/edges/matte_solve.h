// Works out a whole image's repaired colours, tile by tile, without touching the image.
#pragma once

#include <optional>

#include "repair/edges/matte_patch.h"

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

// `remedies` has one entry for each region, empty for those to be left alone.
Edits solve_colors(const StraightImage& image, const AlphaPlane& alpha, const Regions& regions,
                   std::span<const std::optional<Remedy>> remedies);

}  // namespace fringe
