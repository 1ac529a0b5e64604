// Which part of a card can change a pixel, so that the rest need not be drawn.
#pragma once

#include <array>
#include <glm/vec2.hpp>

#include "pipeline/pipeline.h"
#include "texture/prepare.h"

namespace fringe {

inline constexpr int outline_bands = 16;
inline constexpr int outline_levels = 16;

// By the coarsest mip level read, then by band from the top: the range of u in which a sample can be visible.
using Outline = std::array<std::array<glm::vec2, outline_bands>, outline_levels>;

// With `premultiplied`, colour at zero alpha is light and counts as visible. Compressed texels all do.
Outline outline_of(const PreparedTexture& texture, bool premultiplied);

// Whether cutting a near card to it saves more than the extra triangles cost.
bool is_worth_trimming(const Outline& outline);

// Whether the pipeline reads only what the outline allows for, and leaves the target alone outside it.
bool can_trim(const Pipeline& pipeline);

}  // namespace fringe
