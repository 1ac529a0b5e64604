// PNG's colour chunks, in both directions.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "codecs/image_file.h"

namespace fringe {

bool is_color_chunk(std::string_view type);
const PngChunk* find_chunk(std::span<const PngChunk> chunks, std::string_view type);

// Follows the first usable of cICP, iCCP, sRGB, and gAMA with cHRM. The chunks that stay true of RGBA
// samples become the file's color_chunks.
void declare_png_color(ImageFile& file, std::vector<PngChunk> chunks);

// Declares linear light, with the chunks that say so.
void declare_linear(ImageFile& file, const std::optional<Primaries>& primaries = std::nullopt);

}  // namespace fringe
