// A Document as a finished PNG. The window's screenshots and `fringe render` both come from here.
#pragma once

#include "render/offscreen.h"

namespace fringe {

inline constexpr std::int64_t max_sheet_pixels = std::int64_t{1} << 27;

struct PaneFigures {
    PaneError error;  // each is measured only if it is shown, or under Measuring::always
    PaneError total_error;
    bool estimate = false;

    const PaneError& against(Yardstick yardstick) const {
        return yardstick == Yardstick::own ? error : total_error;
    }
};

struct Screenshot {
    std::vector<Image8> frames;        // one picture; a flip has two
    std::vector<PaneFigures> figures;  // one a pane, if they were measured
};

enum class Measuring { when_shown, always };

// Throws Error if the sheet would be too large. Costs nothing, so call it before any work.
void check_sheet_size(const Document& document);

// Sets the offscreen renderer's scene, at the sheet's pane size.
Screenshot take_screenshot(OffscreenRenderer& offscreen, const Document& document, const Assets& assets,
                           Measuring measuring = Measuring::when_shown);

// Tagged sRGB, animated if it has two frames, and carrying the document with paths relative to `file`.
Bytes encode_screenshot(const Screenshot& screenshot, const Document& document, const Path& file);

// How many panes stand in a row so that `count` of them, each near `aspect` (width / height), fill `area`
// best.
int grid_columns(int count, Size area, double aspect = 1.0);

}  // namespace fringe
