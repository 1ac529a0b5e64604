// The two ways of repairing a straightened file's texels. Each adds to `done` what it really changed.
#pragma once

#include "check/content.h"
#include "codecs/palette.h"
#include "fix/repair_file.h"

namespace fringe {

// The cures of its warnings and nothing else, fitted to its palette. See cure_warnings.
StoredImage apply_cures(const ImageFile& file, Content content, bool divided, const BleedOptions& layout,
                        FixReport& done, const Progress& progress);

// The repairs of options.recipe, less those that were not asked for by name and do not suit the content.
StoredImage apply_asked(const ImageFile& file, Content content, const RepairFileOptions& options,
                        FixReport& done, const Progress& progress);

void note_palette(PaletteFit fit, FixReport& done);

}  // namespace fringe
