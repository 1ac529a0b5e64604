#include "ui/panels/parts.h"
#include "world/camera.h"

namespace fringe::ui {
namespace {

// Settings that change nothing in this scene are left out.
bool applies(const Setting& setting, const Scene& scene) {
    if (setting.key == "time") return is_animated(scene);
    if (setting.key == "copy-step") return scene.flat.copies > 1;
    if (setting.key == "seed" || setting.section == "camera") return !kind_of(scene).planar;
    return setting.only_for.value_or(scene.layout) == scene.layout;
}

void draw_group(Workspace& workspace, const std::string& name, std::string_view label, bool open_at_first) {
    std::vector<const Setting*> rows;
    for (const Setting& setting : document_settings()) {
        if (setting.section == name && applies(setting, workspace.document.scene)) rows.push_back(&setting);
    }
    if (rows.empty() || !section("section/" + name, label, open_at_first)) return;
    for (const Setting* setting : rows) setting_row(workspace, setting->key);
}

void draw_motion_buttons(Workspace& workspace) {
    const float third =
        std::floor((ImGui::GetContentRegionAvail().x - 2 * ImGui::GetStyle().ItemSpacing.x) / 3);
    ImGui::PushID("motion");
    action_button(workspace, "fit", "Fit", Look::plain, third);
    ImGui::SameLine();
    if (kind_of(workspace.document.scene).planar) {
        action_button(workspace, "actual-size", "100%", Look::plain, third);
    } else {
        action_button(workspace, "dolly", "Dolly", Look::plain, third);
    }
    ImGui::SameLine();
    action_button(workspace, "play", "Play", Look::plain, third);
    ImGui::PopID();
}

}  // namespace

void draw_scene_tab(Workspace& workspace) {
    const Scene& scene = workspace.document.scene;
    const bool was_calm = scene.forest.wind == 0;
    draw_motion_buttons(workspace);
    draw_group(workspace, "flat", "View", true);
    draw_group(workspace, "forest", kind_of(scene).arrangement, true);
    draw_group(workspace, "stage", "Surroundings", true);
    draw_group(workspace, "tint", "Vertex colour", true);
    draw_group(workspace, "camera", "Camera", false);
    if (was_calm && scene.forest.wind > 0) workspace.playing = true;
}

}  // namespace fringe::ui
