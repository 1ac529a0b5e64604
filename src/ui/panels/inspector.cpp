// The selected pane's main controls, which never scroll away, above the tabs.
#include "pipeline/engines/engines.h"
#include "pipeline/export/code_export.h"
#include "pipeline/file_storage.h"
#include "pipeline/linked_options.h"
#include "pipeline/options.h"
#include "pipeline/spec.h"
#include "ui/panels/parts.h"

namespace fringe::ui {
namespace {

constexpr float main_label_width = 88;

void draw_heading(InspectorUses ui) {
    Rect row = take_row(control_height());
    const ImVec2 below = ImGui::GetCursorScreenPos();
    row.width += px(4);
    action_icon(ui.actions, "remove-pane", Icon::minus, at_right(row));
    action_icon(ui.actions, "duplicate-pane", Icon::copy, at_right(row));
    action_icon(ui.actions, "add-pane", Icon::plus, at_right(row));
    const std::string title = fmt::format("Pane {}", ui.editor.selected() + 1);
    draw_text(row.cut_left(text_width(title, Font::strong) + px(5)), title, color::text, Font::strong);
    draw_text(row, fmt::format("of {}", ui.editor.document().panes.size()), color::faint);
    continue_at(below);
}

void preset_item(InspectorUses ui, const Preset& preset, std::string_view label, std::string_view hint) {
    const Pane fresh = parse_pane(preset.name);
    const std::string reason = unsupported_reason(fresh.pipeline, ui.panes.renderer().limits());
    if (list_item("preset/" + preset.name,
                  {label, hint, ui.editor.pane().preset == preset.name, reason.empty()})) {
        ui.editor.pane() = fresh;
    }
    tooltip(reason.empty() && hint != preset.summary ? preset.summary : reason);
}

void draw_preset(InspectorUses ui) {
    const Pane& pane = ui.editor.pane();
    const std::string spec = pane_spec(pane);
    const std::string name = preset_of(spec);
    row_label("Preset",
              "A whole pipeline to start from: one of Fringe's own, or what a named engine does by default.",
              main_label_width);
    const Scope list = combo("preset", spec == name ? name : name + ", edited", {}, spec);
    if (!list) return;
    for (const Preset& preset : core_presets()) preset_item(ui, preset, preset.name, preset.summary);
    list_heading("Engines");
    for (const Engine& engine : engines()) preset_item(ui, engine.preset, engine.title, provenance(engine));
}

void draw_switches(InspectorUses ui) {
    Pipeline pipeline = ui.editor.pane().pipeline;
    const Option& blend = find_option("blend");
    row_label(blend.label, blend.help, main_label_width);
    const std::optional<BlendMode> named = linked_blend_mode_of(pipeline);
    if (const auto mode =
            choice_combo("blend", blend.values, named ? blend_mode_names[*named] : blend.get(pipeline))) {
        if (ui.modes.linked) set_blend_mode_linked(pipeline, blend_mode_names.parse(*mode, blend.key));
        if (!ui.modes.linked) blend.set(pipeline, *mode);
    }
    gap(3);

    const auto toggle = [&](const char* key, bool on) {
        const Option& option = find_option(key);
        const bool clicked = checkbox(key, option.label, on);
        tooltip(option.help);
        return clicked ? std::optional(on) : std::nullopt;
    };
    if (const auto on = toggle("premultiply", texture_is_premultiplied(pipeline))) {
        if (ui.modes.linked) set_premultiplied_linked(pipeline, *on);
        if (!ui.modes.linked) pipeline.texture.premultiply = *on ? Premultiply::encoded : Premultiply::off;
    }
    if (const auto on = toggle("srgb-framebuffer", pipeline.target.srgb)) {
        if (ui.modes.linked) set_srgb_linked(pipeline, *on);
        if (!ui.modes.linked) pipeline.target.srgb = *on;
    }
    if (const auto on = toggle("bleed", pipeline.texture.repair.bleed.distance != 0)) {
        find_option("bleed").set(pipeline, *on ? "full" : "off");
    }
    set_pipeline(ui.editor.pane(), pipeline);
}

// A bracket joins the blend mode and the two switches that the link governs; `top` is the first switch's.
void draw_link(InspectorUses ui, float top) {
    const ImVec2 below = ImGui::GetCursorScreenPos();
    const float pitch = px(20) + ImGui::GetStyle().ItemSpacing.y;
    const float left = remaining_rect().right() - text_width("Linked", Font::caption) - px(32);
    ImGui::SetCursorScreenPos({left, top + std::floor(pitch / 2)});
    switch_row("link", "Linked", ui.modes.linked);
    tooltip(
        "Linked, the blend mode and these two switches also set their partners (blend factors, shader, "
        "texture decoding, premultiply "
        "space), so the result is right. Unlink them to see the classic mistakes.");
    const Rect bracket{left - px(14), top + px(10), px(6), pitch};
    const ImU32 ink = ui.modes.linked ? color::faint : color::line;
    for (const Rect stroke : {Rect(bracket).cut_top(px(1)), Rect(bracket).cut_bottom(px(1)),
                              Rect{bracket.right() - px(1), top - px(7), px(1), pitch + px(17)}})
        fill(stroke, ink);
    continue_at(below);
}

// Centred in the height of `box`.
void draw_caption_in(const char* name, Rect box, const std::string& words, ImU32 ink) {
    name_rect(name, box);
    const Rect inside = box.inset(px(8), 0);
    const float top = std::floor(inside.centre().y - text_height(words, inside.width, Font::caption) / 2);
    draw_wrapped({inside.x, top}, inside.width, words, ink, Font::caption);
}

// It keeps room for a mismatch, so that nothing below jumps when one appears. Alpha's formula fills that
// room.
void draw_formula(InspectorUses ui) {
    const Pipeline& pipeline = ui.editor.pane().pipeline;
    std::string mismatch = describe_mismatch(pipeline);
    for (const TexturePtr& texture : ui.panes.shot().assets.textures) {
        if (mismatch.empty()) mismatch = file_storage_note(pipeline, texture->cutout);
    }
    const std::string call = gl_blend_call(pipeline.blend);
    std::string formula = blend_formula(pipeline.blend, BlendPart::rgb);
    const auto height_of = [width = room() - px(16)](const std::string& words) {
        return text_height(words, width, Font::caption);
    };
    const float call_height = std::max(height_of(call), height_of("\n\n.")) + px(8);
    const float warning_height = px(34);
    gap(2);
    Rect box = take_row(call_height + height_of(formula) + px(6) + warning_height);
    tooltip("How this pane is blended: src is the shader's output, dst what is behind it.");
    fill(box, IM_COL32(0, 0, 0, 60), px(4));
    draw_caption_in("blend-call", box.cut_top(call_height), call, color::muted);
    if (mismatch.empty()) {
        formula += "\n" + blend_formula(pipeline.blend, BlendPart::alpha);
    } else {
        const Rect warning = box.cut_bottom(warning_height);
        fill(warning, IM_COL32(240, 184, 92, 26), px(4));
        draw_caption_in("mismatch", warning, mismatch, color::warning);
    }
    draw_caption_in("formula", box, formula, color::text);
}

void draw_tabs(InspectorUses ui, Rect area, const std::function<void()>& draw_tab) {
    const Rect bar = area.cut_top(px(34));
    fill(Rect(bar).cut_bottom(1), color::line);
    const int tab =
        tabs("tab", {"Pane", "Scene", "Texture"}, static_cast<int>(ui.modes.tab), bar.inset(px(4), 0));
    ui.modes.tab = static_cast<InspectorTab>(tab);
    if (ui.examination.current() != nullptr && count_warnings(*ui.examination.current()) > 0) {
        draw_icon({last_item_rect().right() - px(7), bar.y, px(8), bar.height}, Icon::dot, color::warning);
    }
    ImGui::PushID(tab);
    // The scroll bar lies in the right margin, so that rows line up with those above.
    const float bar_width = ImGui::GetStyle().ScrollbarSize;
    area.cut_left(bar_width - 1);
    bool& overflows = *ImGui::GetStateStorage()->GetBoolRef(ImGui::GetID("overflows"));
    ImGui::PushStyleColor(ImGuiCol_ScrollbarGrab, overflows ? color::pressed : 0);
    if (const Scope content = scroll("tab-content", area, {px(14) - bar_width, px(10)},
                                     ImGuiWindowFlags_AlwaysVerticalScrollbar)) {
        ImGui::PopStyleColor();
        draw_tab();
        overflows = ImGui::GetCursorPosY() > area.height - px(5);
    }
    ImGui::PopID();
}

}  // namespace

void draw_inspector(InspectorUses ui, Rect area, const std::function<void()>& draw_tab) {
    const Scope inspector = region("inspector", area, {px(14), px(8)});
    fill(area.cut_left(1), color::line);
    draw_heading(ui);
    draw_preset(ui);
    const float switches_top = ImGui::GetCursorScreenPos().y + ImGui::GetFrameHeightWithSpacing() + px(3);
    draw_switches(ui);
    draw_link(ui, switches_top);
    draw_formula(ui);
    area.cut_top(ImGui::GetCursorScreenPos().y - area.y);
    draw_tabs(ui, area, draw_tab);
}

}  // namespace fringe::ui
