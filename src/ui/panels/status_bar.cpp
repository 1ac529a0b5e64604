#include "document/loading/samples.h"
#include "ui/actions.h"
#include "ui/panels/parts.h"
#include "world/camera.h"

namespace fringe::ui {
namespace {

// Takes as much of the bar as the words need, up to `most`.
Rect put(Rect& bar, std::string_view words, ImU32 ink, float most) {
    const Rect slot = bar.cut_left(std::min(text_width(words, Font::caption), most));
    draw_text(slot, words, ink, Font::caption);
    bar.cut_left(px(12));
    return slot;
}

bool link(Rect& bar, const char* name, std::string_view words, ImU32 dot, ImU32 ink) {
    const Rect whole = Rect(bar).cut_left(px(16) + text_width(words, Font::caption));
    const bool clicked = hit_area(name, whole);
    if (ImGui::IsItemHovered()) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
    draw_icon(bar.cut_left(px(8)), Icon::dot, dot);
    bar.cut_left(px(6));
    put(bar, words, ImGui::IsItemHovered() ? color::text : ink, bar.width);
    return clicked;
}

void draw_texture_summary(Workspace& workspace, Rect& bar) {
    put(bar, texture_name(workspace.source()), color::text, bar.width / 3);
    const Examination* examined = workspace.examined;
    if (examined == nullptr) return;
    if (workspace.message.text.empty()) put(bar, examined->summary, color::faint, bar.width / 2);
    const bool warns = count_warnings(*examined) > 0;
    const std::string words =
        examined->opacity_offer.empty()
            ? headline(*examined)
            : "An opacity map is beside it: " + display_name(examined->opacity_offer.filename());
    const ImU32 dot = !examined->opacity_offer.empty() ? color::accent
                      : warns                          ? color::warning
                                                       : color::faint;
    if (link(bar, "findings", words, dot, color::muted)) {
        workspace.inspector_open = true;
        workspace.tab = InspectorTab::texture;
    }
}

void draw_trouble(Workspace& workspace, Rect bar) {
    const bool own = workspace.message.is_error;
    const std::vector<std::string>& problems = workspace.loaded.assets.problems;
    const std::string words = own ? workspace.message.text : printable(join(problems, "; "));
    if (own) {
        place(bar.cut_right(control_height()));
        if (icon_button("dismiss", Icon::close, "Dismiss (Esc)")) workspace.message = {};
    }
    link(bar, "trouble", words, own ? color::error : color::warning, own ? color::error : color::warning);
    tooltip(words);
}

void draw_message(Workspace& workspace, Rect bar) {
    constexpr double seconds_shown = 8;
    const double left = workspace.message.time + seconds_shown - now();
    if (left <= 0) workspace.message = {};
    if (workspace.message.text.empty()) return;
    request_frame(left);
    hit_area("message", bar);
    tooltip(text_width(workspace.message.text, Font::caption) > bar.width ? workspace.message.text : "");
    draw_text(bar, workspace.message.text, color::accent_hover, Font::caption, Align::right);
}

void draw_activity(Workspace& workspace, Rect& bar) {
    const Scene& scene = workspace.document.scene;
    if (is_animated(scene)) {
        place(bar.cut_right(control_height()));
        action_icon(workspace, "play", workspace.playing ? Icon::pause : Icon::play);
        bar.cut_right(px(8));
    }
    if (kind_of(scene).planar) {
        const double zoom =
            FlatMapping(scene.flat, workspace.first_texture_size(), workspace.pane_size()).zoom();
        draw_text(bar.cut_right(px(60)), fmt::format("{:.{}f}%", zoom * 100, zoom < 0.1 ? 1 : 0),
                  color::muted, Font::caption, Align::right);
    }
    if (workspace.errands.empty()) return;
    const Errand& errand = workspace.errands.front();
    progress_bar(bar.cut_right(px(64)).inset(0, px(12)), errand.ticket->progress);
    bar.cut_right(px(8));
    draw_text(bar.cut_right(std::min(text_width(errand.label, Font::caption), px(240))), errand.label,
              color::muted, Font::caption);
    bar.cut_right(px(12));
}

}  // namespace

void draw_status_bar(Workspace& workspace, Rect area) {
    begin_region("status-bar", area);
    fill(area.cut_top(1), color::line);
    area = area.inset(px(14), 0);
    draw_activity(workspace, area);
    if (workspace.message.is_error) {
        draw_trouble(workspace, area);
    } else if (!workspace.loaded.assets.problems.empty()) {
        if (!workspace.message.text.empty()) draw_message(workspace, area.cut_right(area.width / 3));
        draw_trouble(workspace, area);
    } else {
        draw_texture_summary(workspace, area);
        draw_message(workspace, area);
    }
    end_region();
}

}  // namespace fringe::ui
