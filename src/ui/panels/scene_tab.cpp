#include "ui/panels/parts.h"

namespace fringe::ui {
namespace {

// Settings that change nothing in this scene are left out.
bool applies(const Setting& setting, const Scene& scene) {
    if (setting.key == "time") return is_animated(scene);
    if (setting.key == "copy-step") return scene.flat.copies > 1;
    if (setting.key == "seed" || setting.section == "camera") return !kind_of(scene).planar;
    return setting.only_for.value_or(scene.layout) == scene.layout;
}

void draw_group(SceneTabUses ui, const std::string& name, std::string_view label, bool open_at_first) {
    std::vector<const Setting*> rows;
    for (const Setting& setting : document_settings()) {
        if (setting.section == name && applies(setting, ui.editor.scene())) rows.push_back(&setting);
    }
    if (rows.empty() || !section("section/" + name, label, open_at_first)) return;
    for (const Setting* setting : rows) ui.settings.row(setting->key);
}

void draw_motion_buttons(SceneTabUses ui) {
    const Slot third{column_width(3, px(6))};
    const bool planar = kind_of(ui.editor.scene()).planar;
    action_button(ui.actions, "fit", "Fit", third);
    ImGui::SameLine();
    action_button(ui.actions, planar ? "actual-size" : "dolly", planar ? "100%" : "Dolly", third);
    ImGui::SameLine();
    action_button(ui.actions, "play", "Play", third);
}

}  // namespace

void draw_scene_tab(SceneTabUses ui) {
    const Scene& scene = ui.editor.scene();
    const bool was_calm = scene.forest.wind == 0;
    draw_motion_buttons(ui);
    draw_group(ui, "flat", "View", true);
    draw_group(ui, "forest", kind_of(scene).arrangement, true);
    draw_group(ui, "stage", "Surroundings", true);
    draw_group(ui, "tint", "Vertex colour", true);
    draw_group(ui, "camera", "Camera", false);
    if (was_calm && scene.forest.wind > 0) ui.playback.play(true);
}

}  // namespace fringe::ui
