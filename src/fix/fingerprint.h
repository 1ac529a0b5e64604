// Tells what a repair changed without keeping a copy of the image.
#pragma once

#include "core/image.h"

namespace fringe {

struct Fingerprint {
    std::uint64_t visible = 0;
    std::uint64_t hidden = 0;  // of the texels with alpha 0
};

Fingerprint fingerprint(const StraightImage& image);

}  // namespace fringe
