// Warnings are measured with the repairs themselves: a matte is what mend_edges removes, and a leak is what
// a bleed would save. So finding them gives the cured texels too, and no warning is left in those.
#pragma once

#include "check/content.h"
#include "check/finding.h"
#include "codecs/palette.h"

namespace fringe {

struct Cured {
    std::vector<Finding> findings;  // every warning, and the notes about edges
    MatteReport matte;
    StoredImage samples;  // with the cures of the warnings, and nothing else
    PaletteFit palette = PaletteFit::exact;
};

// `file` has been straightened; `divided` if it was premultiplied, which leaves hidden texels with no colour
// to judge, so they are bled without a warning. `layout` gives the grid and the wrap.
Cured cure_warnings(const ImageFile& file, Content content, bool divided, const BleedOptions& layout,
                    const Progress& progress = {});

}  // namespace fringe
