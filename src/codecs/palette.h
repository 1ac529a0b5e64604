// Keeping a palette PNG a palette PNG after a repair.
#pragma once

#include "codecs/image_file.h"

namespace fringe {

enum class PaletteFit {
    exact,        // `after` is untouched: it fits as it is, or the file has no palette
    approximate,  // changed and hidden texels have the nearest of a few colours
    crowded,      // likewise, but the palette had no room for all the colours that were wanted
    abandoned,    // its alpha cannot be held by a palette, so `after` is untouched and is written as RGBA
};

// Moves `after`, a repaired copy of the file's samples, to colours that one palette holds and that compress
// nearly as well as before. Alpha never changes, nor does a visible texel that the repair left alone.
// Repeating the same bleed and fit on the result changes nothing.
PaletteFit fit_palette(const ImageFile& before, StoredImage& after);

}  // namespace fringe
