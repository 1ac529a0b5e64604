// Which pixel of the live panes the loupe and the trace are on.
#pragma once

#include "document/document.h"
#include "ui/model/uses.h"

namespace fringe::ui {

class LoupeTracker {
public:
    explicit LoupeTracker(Uses<Editor, Modes, LivePanes, Measurer> ui) : ui_(ui) {}

    std::optional<glm::ivec2> pixel() const;  // none while it waits for a measurement
    void move_to(glm::ivec2 pixel);
    void seek_worst() { seeking_worst_ = true; }
    void update();

    // With the window's pane size, and the loupe only if it is open.
    Document document_as_seen() const;

private:
    Uses<Editor, Modes, LivePanes, Measurer> ui_;
    bool seeking_worst_ = false;
};

}  // namespace fringe::ui
