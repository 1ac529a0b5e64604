// The window, from opening to closing.
#pragma once

#include "document/document.h"

namespace fringe::ui {

struct ViewerStart {
    Document document;
    Path folder;                        // to step through
    Path named_file;                    // for the list of recent files
    std::optional<std::size_t> lesson;  // the place in lessons() of the one that was named
    bool textures_named = false;        // by the user just now, so one that cannot be read is an error
    bool panes_named = false;           // likewise one that the driver cannot draw
    bool exact_size = false;            // the window is sized for panes of the sheet's size
};

// Throws Error if there is no display, or a named texture cannot be read.
void run_viewer(ViewerStart start);

}  // namespace fringe::ui
