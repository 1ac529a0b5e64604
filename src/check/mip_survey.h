// What a sampler makes of a straight-alpha texture at each level of its mip chain.
#pragma once

#include <vector>

#include "core/image.h"

namespace fringe {

struct LevelSurvey {
    int width = 0;
    int height = 0;
    double coverage = 0;  // the share of texels with alpha of at least 0.5
    // Midway between texels along the outline, in code values: how much further the picture is from
    // the right one than it would be after a full bleed. At most 0 after one.
    double leak = 0;
};

struct MipSurvey {
    std::vector<LevelSurvey> levels;
    // Of the hidden texels that touch visible ones: how far they are from those, in code values.
    double border_mismatch = 0;
    Rgba8 border_color{};

    bool border_is_bled() const { return border_mismatch < 16; }
};

MipSurvey survey_mips(const StraightImage& image);

}  // namespace fringe
