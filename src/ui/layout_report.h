// With FRINGE_UI_LAYOUT=FILE, each frame writes where its controls are and what it shows, as JSON. Tests and
// the benchmark read it. It is a debugging aid, not a public format.
#pragma once

#include "ui/kit/frame.h"
#include "ui/workspace.h"

namespace fringe::ui {

void report_layout(const Workspace& workspace, const FrameNotes& notes, bool settled);

}  // namespace fringe::ui
