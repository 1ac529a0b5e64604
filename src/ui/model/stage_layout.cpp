#include "ui/model/stage_layout.h"

#include <algorithm>

#include "render/figure/screenshot.h"

namespace fringe::ui {
namespace {

Size room_for_each(int count, int columns, Size area, StageMetrics metrics) {
    const int rows = (count + columns - 1) / columns;
    return {std::clamp((area.width - metrics.gap * (columns - 1)) / columns, 2, max_pane_side),
            std::clamp(area.height / rows - metrics.label, 2, max_pane_side)};
}

int columns_for(int count, Size area, StageMetrics metrics, std::optional<Size> exact) {
    for (int columns = count; exact && columns > 0; --columns) {
        const Size room = room_for_each(count, columns, area, metrics);
        if (room.width >= exact->width && room.height >= exact->height) return columns;
    }
    return grid_columns(count, {std::max(area.width, 1), std::max(area.height - 2 * metrics.label, 1)});
}

}  // namespace

StageLayout arrange_panes(int count, Size area, StageMetrics metrics, std::optional<Size> exact) {
    const int columns = columns_for(count, area, metrics, exact);
    const int rows = (count + columns - 1) / columns;
    const Size room = room_for_each(count, columns, area, metrics);
    StageLayout layout{exact ? Size{std::min(room.width, exact->width), std::min(room.height, exact->height)}
                             : Size{room.width / 2 * 2, room.height / 2 * 2}};
    const glm::ivec2 pitch(layout.pane.width + metrics.gap, layout.pane.height + metrics.label);
    const glm::ivec2 slack(area.width - pitch.x * columns + metrics.gap, area.height - pitch.y * rows);
    for (int i = 0; i < count; ++i) {
        layout.corners.push_back(slack / 2 + pitch * glm::ivec2(i % columns, i / columns) +
                                 glm::ivec2(0, metrics.label));
    }
    return layout;
}

}  // namespace fringe::ui
