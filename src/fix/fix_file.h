// The one way in which a repaired file is written, from the command line or the viewer.
#pragma once

#include "fix/plan.h"

namespace fringe {

// `file` is job.input as read_image gives it, or a built-in sample if that is empty. The output may be the
// input. A file that needs no change stays, or is copied byte for byte if it keeps its format.
// Throws Error rather than write over a file that holds more than the repaired copy can.
FixReport fix_file(ImageFile file, const FixJob& job, const FixOptions& options,
                   const Progress& progress = {});

}  // namespace fringe
