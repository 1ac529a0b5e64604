#include "core/version.h"
#include "ui/actions.h"
#include "ui/panels/panels.h"

namespace fringe::ui {
namespace {

void help_heading(std::string_view words) {
    gap(4);
    draw_text(take_row(px(22)), words, color::text, Font::strong);
}

void help_line(std::string_view label, std::string_view keys) {
    Rect row = take_row(px(19));
    draw_text(row.cut_right(text_width(keys, Font::caption) + px(8)), keys, color::text, Font::caption,
              Align::right);
    draw_text(row, label, color::muted, Font::caption);
}

std::string keys_of(const Action& action) {
    if (action.family.empty()) return join(action.keys, ", ");
    std::vector<std::string> keys;
    for (const Action& other : actions()) {
        if (other.family == action.family) keys.push_back(other.keys.front());
    }
    return join(keys, " ");
}

void list_keys(const std::string& menu) {
    help_heading(menu);
    std::string last;
    for (const Action& action : actions()) {
        if (action.menu != menu || action.keys.empty() || std::exchange(last, action.label) == action.label)
            continue;
        help_line(action.label.substr(0, action.label.rfind("…")), keys_of(action));
    }
}

void list_gestures() {
    help_heading("Mouse");
    help_line("Orbit, or pan the flat scene", "drag");
    help_line("Pan", "right-drag, Shift+drag");
    help_line("Turn the flat scene", "Ctrl+drag");
    help_line("Zoom at the pointer", "wheel");
    help_line("Select, place the loupe, trace", "click");
    help_line("Type into a slider", "Ctrl+click");
    help_line("Open files or a folder", "drop them");
}

class HelpDialog : public Dialog {
public:
    std::string title() const override { return "Keys and mouse"; }
    ImVec2 size() const override { return {900, 500}; }

    bool draw(Workspace& workspace, Rect area) override {
        draw_text(area.cut_bottom(px(18)),
                  fmt::format("Fringe {} · {}", version(), workspace.deck.renderer().limits().renderer),
                  color::faint, Font::caption);
        const float width = std::floor((area.width - 2 * px(32)) / 3);
        const std::array<std::vector<std::string>, 3> columns{
            {{"File", "Edit"}, {"View", "Lessons", "Help"}, {"Inspect"}}};
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2(0, 0));
        for (const std::vector<std::string>& menus : columns) {
            begin_scroll(menus.front().c_str(), area.cut_left(width));
            area.cut_left(px(32));
            for (const std::string& menu : menus) list_keys(menu);
            if (&menus == &columns.back()) list_gestures();
            end_scroll();
        }
        ImGui::PopStyleVar();
        return true;
    }
};

}  // namespace

std::unique_ptr<Dialog> make_help_dialog() {
    return std::make_unique<HelpDialog>();
}

}  // namespace fringe::ui
