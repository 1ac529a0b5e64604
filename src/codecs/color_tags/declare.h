#pragma once

#include <string_view>

#include "codecs/image_file.h"

namespace fringe {

// Sets the space of a file that has its samples, and its colour note if that changes the picture. `source`
// names the tag ("gAMA chunk"). A space that is sRGB in all but rounding becomes sRGB itself, so that its
// samples stay exact. Returns false, with a note, if the space is unusable.
bool declare_space(ImageFile& file, ColorSpace space, std::string_view source);

void note_unusable(ImageFile& file, std::string_view source);

}  // namespace fringe
