// A line plot of a few short series, with their values under the pointer.
#pragma once

#include <functional>

#include "ui/kit/widgets.h"

namespace fringe::ui {

struct Series {
    std::string label;
    ImU32 color = color::text;
    std::vector<float> values;
    bool dotted = false;
};

struct Plot {
    std::vector<Series> series;
    float top = 255;  // of the vertical axis, which starts at 0
    std::string unit;
    std::function<std::string(int)> x_label;
    int marked = -1;  // the position that is read out unless the pointer is on another
};

// Returns the position clicked, if any.
std::optional<int> draw_plot(const std::string& name, Rect area, const Plot& plot);

}  // namespace fringe::ui
