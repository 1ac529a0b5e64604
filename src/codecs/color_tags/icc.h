#pragma once

#include "codecs/image_file.h"

namespace fringe {

// Declares the space of an embedded profile, and adds an iCCP chunk that suits RGBA samples: a grey profile
// is restated as RGB. Returns false if `icc` is empty or, with a note, unusable.
bool declare_icc_profile(ImageFile& file, ByteView icc);

}  // namespace fringe
