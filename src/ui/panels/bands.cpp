// Above the panes, a scene's note; below them, the controls of the comparison.
#include "document/lessons.h"
#include "render/measure/error_map.h"
#include "ui/opening.h"
#include "ui/panels/parts.h"

namespace fringe::ui {
namespace {

void draw_legend(Rect row, double gain) {
    const std::string dark = fmt::format("too dark  −{:.0f}", error_map_range(gain));
    const std::string bright = fmt::format("+{:.0f}  too bright", error_map_range(gain));
    draw_text(row.cut_left(text_width(dark, Font::caption) + px(8)), dark, color::muted, Font::caption);
    Rect ramp = row.cut_left(px(180)).inset(0, std::floor(row.height / 2) - px(5));
    name_rect("legend", ramp);
    const float width = ramp.width;
    while (ramp.width >= 1) {
        const double position = 1 - 2 * (ramp.width - 0.5) / width;
        fill(ramp.cut_left(1), color::of(error_map_color(position)));
    }
    row.cut_left(px(8));
    draw_text(row, bright, color::muted, Font::caption);
}

void draw_gain(Workspace& workspace, Rect& row) {
    place(row.cut_right(px(130)));
    setting_control(workspace, find_setting("gain"), px(130));
    draw_text(row.cut_right(px(40)), "Gain", color::muted);
}

void draw_pair(Workspace& workspace, Rect& row) {
    Document& document = workspace.document;
    const auto [first, second] = compared_panes(document);
    for (int side = 0; side < 2; ++side) {
        const std::string name = fmt::format("pair/{}", side + 1);
        place(row.cut_left(px(150)));
        row.cut_left(px(6));
        if (!begin_combo(name, numbered_title(document, side == 0 ? first : second), px(150))) continue;
        for (std::size_t i = 0; i < document.panes.size(); ++i) {
            if (!list_item(fmt::format("{}/{}", name, i + 1),
                           {numbered_title(document, i), "", i == (side == 0 ? first : second)}))
                continue;
            glm::ivec2 pair(first + 1, second + 1);
            if (std::cmp_equal(pair[1 - side], i + 1)) pair[1 - side] = pair[side];
            pair[side] = static_cast<int>(i) + 1;
            document.comparison.pair = pair;
            workspace.selected = i;
        }
        end_list();
    }
    row.cut_left(px(8));
}

}  // namespace

void draw_note_band(Workspace& workspace, Rect& area) {
    Document& document = workspace.document;
    if (document.note.empty()) return;
    const std::optional<std::size_t> lesson = lesson_index(document);
    const float width = std::min(area.width - px(32), px(1100));
    const Rect band =
        area.cut_top(std::min(px(46) + text_height(document.note, width), std::floor(area.height / 3)));
    workspace.underlay.add_area(band, color::chrome);
    fill(Rect(band).cut_bottom(1), color::line);

    Rect inside = band.inset(px(16), px(5));
    Rect heading = inside.cut_top(control_height() + px(2));
    heading.width += px(8);
    place(heading.cut_right(control_height()));
    const bool closed = icon_button("close-note", Icon::close, "Remove the note");
    if (lesson) {
        place(heading.cut_right(control_height()));
        action_icon(workspace, "next-lesson", Icon::right);
        place(heading.cut_right(control_height()));
        action_icon(workspace, "previous-lesson", Icon::left);
        draw_text(heading.cut_right(px(110)).inset(px(6), 0),
                  fmt::format("Lesson {} of {}", *lesson + 1, lessons().size()), color::faint, Font::caption,
                  Align::right);
    }
    draw_text(heading, document.sheet.title.empty() ? "Note" : printable(document.sheet.title), color::text,
              Font::strong);
    begin_scroll("note", inside.cut_left(width));
    paragraph(document.note);
    end_scroll();
    if (closed) {
        if (lesson) document.sheet.title.clear();
        document.note.clear();
    }
}

void draw_compare_band(Workspace& workspace, Rect& area) {
    const Comparison& comparison = workspace.document.comparison;
    if (comparison.mode == CompareMode::grid) return;
    Rect row = area.cut_bottom(px(34)).inset(px(8), 0);
    row.cut_bottom(px(8));
    if (comparison.mode == CompareMode::error) {
        draw_gain(workspace, row);
        return draw_legend(row, comparison.gain);
    }
    if (workspace.document.panes.size() < 2)
        return draw_text(row, "Add a second pane to compare with (N).", color::muted);
    draw_pair(workspace, row);
    draw_text(row, comparison.mode == CompareMode::wipe ? "Drag the divider." : "Space flips between them.",
              color::faint, Font::caption);
}

}  // namespace fringe::ui
