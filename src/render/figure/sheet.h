// Lays finished panes out with their labels.
#pragma once

#include "document/document.h"
#include "render/figure/canvas.h"

namespace fringe {

struct PaneLabel {
    std::string title;
    std::string summary;
    std::string figures;
};

// One picture on the sheet. A wipe has a label at each end.
struct SheetCell {
    Image8 picture;
    std::vector<PaneLabel> labels;
};

// What lengths on the sheet are multiplied by, so that it looks alike at any pane size.
double sheet_scale(Size pane);

// Magnifies `pixel` of `source` into a corner of `picture`, and marks the spot. `slot` 1 stands beside slot
// 0.
void add_loupe(Image8& picture, const Image8& source, glm::ivec2 pixel, int zoom, int slot = 0);

// Edge to edge in one row.
Image8 compose_bare(const std::vector<SheetCell>& cells);

// `footnote` may be empty. An error map gets its legend.
Image8 compose_sheet(const std::vector<SheetCell>& cells, const Document& document,
                     std::string_view footnote);

}  // namespace fringe
