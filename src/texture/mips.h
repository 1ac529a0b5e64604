// Reading a prepared mip chain back.
#pragma once

#include <vector>

#include "texture/prepare.h"

namespace fringe {

// The stored values, 0..1 for bytes and blocks. Nothing is sRGB-decoded or divided by alpha.
Stored<float> decode_level(const PreparedTexture& texture, int level);

// For each level, the fraction of its texels whose alpha is at least `cutoff`.
std::vector<float> level_coverage(const PreparedTexture& texture, float cutoff);

}  // namespace fringe
