// What each frame does besides drawing: it takes in finished work, and asks for more.
#pragma once

#include "ui/workspace.h"

namespace fringe::ui {

void finish_errands(Workspace& workspace);

// Moves wind, particles and the dolly on by `seconds`.
void advance_time(Workspace& workspace, double seconds);

// Takes in images that have been read, and draws the panes at this size.
void refresh_panes(Workspace& workspace, Size size);

// Error figures and findings.
void refresh_measurements(Workspace& workspace, bool dragging);

// Whether no work is under way or waiting to start.
bool is_settled(const Workspace& workspace);

}  // namespace fringe::ui
