#include "ui/panels/parts.h"

#include "core/color.h"
#include "pipeline/engines/engines.h"
#include "ui/actions.h"
#include "ui/model/edits.h"
#include "ui/opening.h"
#include "ui/panels/file_dialog.h"

namespace fringe::ui {
namespace {

bool is_checked(const Action& action, const Workspace& workspace) {
    return action.checked && action.checked(workspace);
}

}  // namespace

void action_button(Workspace& workspace, const char* id, std::string_view label, Look look, float width) {
    const Action& action = find_action(id);
    ImGui::BeginDisabled(!is_enabled(action, workspace));
    const bool clicked = button(id, label, is_checked(action, workspace) ? Look::lit : look, width);
    if (!action.keys.empty()) tooltip(label_with_key(id));
    ImGui::EndDisabled();
    if (clicked) run_action(workspace, id);
}

void action_icon(Workspace& workspace, const char* id, Icon icon) {
    const Action& action = find_action(id);
    ImGui::BeginDisabled(!is_enabled(action, workspace));
    const bool clicked =
        icon_button(id, icon, label_with_key(id), is_checked(action, workspace) ? Look::lit : Look::flat);
    ImGui::EndDisabled();
    if (clicked) run_action(workspace, id);
}

void action_item(Workspace& workspace, const std::string& id) {
    const Action& action = find_action(id);
    const std::string key = action.keys.empty() ? "" : action.keys.front();
    if (list_item("item/" + id,
                  {action.label, key, is_checked(action, workspace), is_enabled(action, workspace)})) {
        run_action(workspace, id);
    }
}

std::optional<std::string> choice_combo(const std::string& name, const std::vector<std::string>& values,
                                        const std::string& current, float width, std::string_view tip) {
    std::optional<std::string> chosen;
    if (!begin_combo(name, current, width, tip)) return chosen;
    for (const std::string& value : values) {
        if (list_item(fmt::format("{}/{}", name, value), {value, "", value == current})) chosen = value;
    }
    end_list();
    return chosen;
}

void image_field(Workspace& workspace, const std::string& name, const std::string& title, const Path& current,
                 const std::function<void(Document&, const Path&)>& set) {
    const float width = ImGui::GetContentRegionAvail().x - (current.empty() ? 0 : control_height());
    const auto apply = [set](Workspace& w, const Path& path) {
        edit_images(w, [=](Document& document) { set(document, path); });
    };
    if (button(name, current.empty() ? "Choose…" : display_name(current.filename()), Look::plain, width)) {
        ask_for_file(workspace, title, Wanted::image, apply);
    }
    if (current.empty()) return;
    tooltip(display_name(current));
    ImGui::SameLine(0, 0);
    if (icon_button(name + "/clear", Icon::close, "Use none")) apply(workspace, {});
}

std::string engine_advice_for(const Workspace& workspace, Problem code) {
    const std::string& preset = workspace.document.panes[workspace.selected].preset;
    const std::string advice = engine_advice(preset, code);
    return advice.empty() ? "" : fmt::format("{}: {}", find_engine(preset)->title, advice);
}

std::string numbered_title(const Document& document, std::size_t pane) {
    return fmt::format("{}  {}", pane + 1, pane_title(document.panes[pane]));
}

void notice(Rect area, std::string_view words, float button_width) {
    const float width = std::min({text_width(words) + 1, area.width - px(24), px(520)});
    const float height = text_height(words, width);
    const float below = button_width > 0 ? control_height() + px(12) : 0;
    const ImVec2 corner(std::floor(area.centre().x - width / 2),
                        std::floor(area.centre().y - (height + below) / 2));
    ImGui::GetWindowDrawList()->AddText(nullptr, 0, corner, color::muted, words.data(),
                                        words.data() + words.size(), width);
    if (button_width > 0) {
        ImGui::SetCursorScreenPos(
            {std::floor(area.centre().x - button_width / 2), corner.y + height + px(12)});
    }
}

void waiting_notice(const Workspace& workspace, Rect area, const std::string& error,
                    std::optional<float> progress) {
    if (!error.empty()) return notice(area, error);
    if (workspace.playing || workspace.dolly)
        return notice(area, "This is worked out once the scene stops moving.");
    progress_bar({std::floor(area.centre().x) - px(70), std::floor(area.centre().y), px(140), px(4)},
                 progress.value_or(0));
}

void pick_matte(Workspace& workspace, Rgba8 color) {
    Pipeline pipeline = workspace.pane().pipeline;
    pipeline.texture.repair.unmatte = UnmatteMode::color;
    pipeline.texture.repair.matte = {color.r, color.g, color.b, 255};
    set_pipeline(workspace.pane(), pipeline);
    workspace.picking_matte = false;
    workspace.repairs_as_pane = true;
    workspace.say(fmt::format("Pane {} now unmattes {}", workspace.selected + 1, format_rgb(color)));
}

}  // namespace fringe::ui
