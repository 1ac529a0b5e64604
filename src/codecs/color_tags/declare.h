// Following what a file says of its colour: ICC profiles, and PNG's chunks in both directions.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "codecs/image_file.h"

namespace fringe {

// Sets the space of a file that has its samples, and its colour note if that changes the picture. `source`
// names the tag ("gAMA chunk"). A space that is sRGB in all but rounding becomes sRGB itself, so that its
// samples stay exact. Returns false, with a note, if the space is unusable.
bool declare_space(ImageFile& file, ColorSpace space, std::string_view source);

void note_unusable(ImageFile& file, std::string_view source);

// Declares the space of an embedded profile, and adds an iCCP chunk that suits RGBA samples: a grey profile
// is restated as RGB. Returns false if `icc` is empty or, with a note, unusable.
bool declare_icc_profile(ImageFile& file, ByteView icc);

bool is_color_chunk(std::string_view type);
const PngChunk* find_chunk(std::span<const PngChunk> chunks, std::string_view type);

// Follows the first usable of cICP, iCCP, sRGB, and gAMA with cHRM. The chunks that stay true of RGBA
// samples become the file's color_chunks.
void declare_png_color(ImageFile& file, std::vector<PngChunk> chunks);

// Declares linear light, with the chunks that say so.
void declare_linear(ImageFile& file, const std::optional<Primaries>& primaries = std::nullopt);

}  // namespace fringe
