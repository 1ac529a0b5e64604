#include "ui/kit/plot.h"

#include <cmath>
#include <utility>

namespace fringe::ui {
namespace {

struct Axes {
    Rect rect;
    int count = 0;
    float top = 1;

    float step() const { return rect.width / static_cast<float>(std::max(count - 1, 1)); }
    ImVec2 at(int position, float value) const {
        return {rect.x + step() * static_cast<float>(position),
                rect.bottom() - rect.height * std::clamp(value / top, 0.0F, 1.0F)};
    }
};

void draw_grid(const Axes& axes, const Plot& plot) {
    for (const float value : {0.0F, plot.top / 2, plot.top}) {
        const float y = std::floor(axes.at(0, value).y);
        fill({axes.rect.x, y, axes.rect.width, 1}, color::line);
        draw_caption({axes.rect.x - px(42), y - px(8), px(36), px(16)},
                     fmt::format("{:.0f}{}", value, plot.unit), color::faint, Align::right);
    }
    // Labels are spaced out from the marked position, so that it has one.
    const int stride = static_cast<int>(std::ceil(px(34) / std::max(axes.step(), 1.0F)));
    for (int i = std::max(plot.marked, 0) % stride; i < axes.count; i += stride) {
        draw_caption({axes.at(i, 0).x - px(20), axes.rect.bottom() + px(2), px(40), px(16)}, plot.x_label(i),
                     color::faint, Align::centre);
    }
}

// `covered` is how many later series lie exactly on this one, which is drawn wider so that it shows.
void draw_series(const Axes& axes, const Series& series, float covered) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    ImVec2 previous;
    for (int i = 0; std::cmp_less(i, series.values.size()); ++i) {
        const ImVec2 point = axes.at(i, series.values[i]);
        if (series.dotted) {
            list.AddCircle(point, px(3), series.color, 12, px(1));
        } else {
            if (i > 0)
                list.AddLine(previous - ImVec2(0.5F, 0.5F), point - ImVec2(0.5F, 0.5F), series.color,
                             px(3) / 2 + px(2) * covered);
            list.AddCircleFilled(point, px(2) + px(1) * covered, series.color, 12);
        }
        previous = point;
    }
}

void draw_key(Rect row, const Plot& plot, int position) {
    auto remaining = static_cast<float>(plot.series.size());
    for (const Series& series : plot.series) {
        const bool has_value = position >= 0 && std::cmp_less(position, series.values.size());
        const std::string value = has_value ? fmt::format("{:.{}f}{}", series.values[position],
                                                          plot.unit.empty() ? 0 : 1, plot.unit)
                                            : "";
        const float value_width = text_width(value, Font::caption);
        Rect entry = row.cut_left(std::min(std::floor(row.width / remaining--),
                                           text_width(series.label, Font::caption) + value_width + px(30)));
        // With no room for a dot and a name, the value's own colour says whose it is.
        if (entry.width < value_width + px(26)) {
            draw_caption(entry, value, series.color);
            continue;
        }
        draw_icon(entry.cut_left(px(14)), Icon::dot, series.color);
        draw_caption(entry.cut_right(value_width + px(10), px(4)), value, color::text);
        draw_caption(entry, series.label);
    }
}

}  // namespace

std::optional<int> draw_plot(const std::string& name, Rect area, const Plot& plot) {
    const Rect key = area.cut_bottom(px(18), px(20));
    area.cut_left(px(40));
    area.cut_right(px(10));
    area.cut_top(px(8));
    Axes axes{area, 0, plot.top};
    for (const Series& series : plot.series)
        axes.count = std::max(axes.count, static_cast<int>(series.values.size()));
    if (axes.count == 0 || area.width < 1) return std::nullopt;

    const bool clicked = hit_area(name, area);
    int position = plot.marked;
    if (ImGui::IsItemHovered()) {
        const long nearest = std::lround((ImGui::GetIO().MousePos.x - area.x) / axes.step());
        position = std::clamp(static_cast<int>(nearest), 0, axes.count - 1);
    }
    draw_grid(axes, plot);
    if (position >= 0 && position < axes.count) {
        fill({std::floor(axes.at(position, 0).x), area.y, 1, area.height}, color::pressed);
    }
    for (auto series = plot.series.begin(); series != plot.series.end(); ++series) {
        const auto covers = [&](const Series& later) {
            return !later.dotted && later.values == series->values;
        };
        draw_series(axes, *series, static_cast<float>(std::count_if(series + 1, plot.series.end(), covers)));
    }
    draw_key(key, plot, position);
    return clicked ? std::optional(position) : std::nullopt;
}

}  // namespace fringe::ui
