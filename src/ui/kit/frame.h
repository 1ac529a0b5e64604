// What widgets tell the main loop about the frame being built.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "ui/kit/rect.h"

namespace fringe::ui {

// Seconds on a steady clock.
double now();

// The window sleeps between events; this asks for a frame anyway.
void request_frame(double delay = 0);

// Names a rectangle for the layout report, which lets tests find widgets.
void name_rect(const std::string& name, Rect rect);

// Likewise for the last item, if it can be seen.
void name_item(const std::string& name);

struct FrameNotes {
    std::optional<double> next_frame;  // a time
    std::map<std::string, Rect> rects;
};

FrameNotes take_frame_notes();

}  // namespace fringe::ui
