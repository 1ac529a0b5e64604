// Above the panes, a scene's note; below them, the controls of the comparison.
#include "document/lessons.h"
#include "render/measure/error_map.h"
#include "ui/panels/parts.h"

namespace fringe::ui {
namespace {

// Leaves `row` as what it did not use.
void draw_legend(Rect& row, double gain, std::string_view darker, std::string_view brighter) {
    const std::string dark = fmt::format("{}  −{:.0f}", darker, error_map_range(gain));
    const std::string bright = fmt::format("+{:.0f}  {}", error_map_range(gain), brighter);
    draw_caption(row.cut_left(text_width(dark, Font::caption) + px(8)), dark);
    Rect ramp = row.cut_left(std::clamp(row.width - px(110), px(40), px(180)))
                    .inset(0, std::floor(row.height / 2) - px(5));
    name_rect("legend", ramp);
    const float width = ramp.width;
    while (ramp.width >= 1) {
        const double position = 1 - 2 * (ramp.width - 0.5) / width;
        fill(ramp.cut_left(1), color::of(error_map_color(position)));
    }
    row.cut_left(px(8));
    draw_caption(row.cut_left(text_width(bright, Font::caption) + px(20)), bright);
}

void draw_pair(BandUses ui, Rect& row) {
    Document& document = ui.editor.document();
    const auto [first, second] = compared_panes(document);
    Labels titles(document.panes.size());
    for (std::size_t i = 0; i < titles.size(); ++i) titles[i] = numbered_title(document, i);
    glm::ivec2 pair(first, second);
    const float width = std::min(px(150), std::floor(row.width / 5));
    for (int side = 0; side < 2; ++side) {
        const auto chosen =
            dropdown(fmt::format("pair/{}", side + 1), titles, pair[side], at_left(row, width, px(6)));
        if (!chosen) continue;
        if (pair[1 - side] == *chosen) pair[1 - side] = pair[side];
        pair[side] = *chosen;
        document.comparison.pair = pair + 1;
        ui.editor.select(*chosen);
    }
    row.cut_left(px(8));
}

}  // namespace

void draw_note_band(BandUses ui, Rect& area) {
    Document& document = ui.editor.document();
    if (document.note.empty()) return;
    const std::optional<std::size_t> lesson = ui.editor.lesson();
    const float width = std::min(area.width - px(32), px(1100));
    const Rect band =
        area.cut_top(std::min(px(46) + text_height(document.note, width), std::floor(area.height / 3)));
    ui.underlay.add_area(band, color::chrome);
    fill(Rect(band).cut_bottom(1), color::line);

    Rect inside = band.inset(px(16), px(5));
    Rect heading = inside.cut_top(control_height() + px(2));
    heading.width += px(8);
    const bool closed = icon_button("close-note", Icon::close, "Remove the note", at_right(heading));
    if (lesson) {
        action_icon(ui.actions, "next-lesson", Icon::right, at_right(heading));
        action_icon(ui.actions, "previous-lesson", Icon::left, at_right(heading));
        draw_caption(heading.cut_right(px(110)).inset(px(6), 0),
                     fmt::format("Lesson {} of {}", *lesson + 1, lessons().size()), color::faint,
                     Align::right);
    }
    draw_text(heading, document.sheet.title.empty() ? "Note" : printable(document.sheet.title), color::text,
              Font::strong);
    const Scope note = scroll("note", inside.cut_left(width));
    paragraph(document.note, color::muted, Font::body);
    if (closed) {
        if (lesson) document.sheet.title.clear();
        document.note.clear();
    }
}

void draw_compare_band(BandUses ui, Rect& area) {
    const Comparison& comparison = ui.editor.document().comparison;
    if (comparison.mode == CompareMode::grid) return;
    Rect row = area.cut_bottom(px(34)).inset(px(8), 0);
    row.cut_bottom(px(8));
    const Document& document = ui.editor.document();
    if (comparison.is_of_a_pair() && document.panes.size() < 2)
        return draw_text(row, "Add a second pane to compare with (N).", color::muted);
    if (comparison.is_map()) {
        ui.settings.control(find_setting("gain"), at_right(row, px(130)));
        draw_text(row.cut_right(px(40)), "Gain", color::muted);
    }
    if (comparison.mode == CompareMode::error) {
        draw_legend(row, comparison.gain, "too dark", "too bright");
        if (yardstick_of(document) == Yardstick::shared)
            draw_caption(row, "Total error: the panes' samplers differ", color::faint);
        return;
    }
    draw_pair(ui, row);
    if (comparison.mode == CompareMode::difference) {
        return draw_legend(row, comparison.gain,
                           fmt::format("{} is darker", compared_panes(document).first + 1), "brighter");
    }
    draw_caption(row,
                 comparison.mode == CompareMode::wipe ? "Drag the divider." : "Space flips between them.",
                 color::faint);
}

}  // namespace fringe::ui
