// With FRINGE_UI_LAYOUT=FILE, each frame writes where its controls are and what it shows, as JSON. Tests and
// the benchmark read it. It is a debugging aid, not a public format.
#pragma once

#include "ui/panels/panels.h"

namespace fringe::ui {

using ReportUses = Uses<Dialogs, Window, Editor, Status, AssetWatcher, LivePanes, Measurer>;
void report_layout(ReportUses ui, const FrameNotes& notes, bool settled);

}  // namespace fringe::ui
