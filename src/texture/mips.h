// Reading a prepared mip chain back.
#pragma once

#include <vector>

#include "texture/prepare.h"

namespace fringe {

// Calls visit(y, row) in parallel with the stored values, 0..1 for bytes and blocks. Nothing is
// sRGB-decoded or divided by alpha.
void visit_rows(const MipLevel& level, Storage storage,
                const std::function<void(int, std::span<const RgbaF>)>& visit);

// For each level, the fraction of its texels whose alpha is at least `cutoff`.
std::vector<float> level_coverage(const PreparedTexture& texture, float cutoff);

}  // namespace fringe
