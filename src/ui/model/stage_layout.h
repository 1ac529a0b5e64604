// Where the panes stand.
#pragma once

#include "document/document.h"

namespace fringe::ui {

struct StageMetrics {
    int gap = 0;    // between panes
    int label = 0;  // the strip above each
};

struct StageLayout {
    Size pane;
    std::vector<glm::ivec2> corners;  // of each picture, from the area's top left
};

// Sides are even, so that an even texture centred at 100% lies on whole pixels; with `exact` they are that
// size, as far as it fits.
StageLayout arrange_panes(int count, Size area, StageMetrics metrics,
                          std::optional<Size> exact = std::nullopt);

}  // namespace fringe::ui
