// The selected pane's main controls, which never scroll away, above the tabs.
#include "pipeline/engines/engines.h"
#include "pipeline/linked_options.h"
#include "pipeline/options.h"
#include "pipeline/spec.h"
#include "ui/model/edits.h"
#include "ui/panels/parts.h"

namespace fringe::ui {
namespace {

constexpr float main_label_width = 88;

void draw_heading(Workspace& workspace) {
    Rect row = take_row(control_height());
    const ImVec2 below = ImGui::GetCursorScreenPos();
    row.width += px(4);
    for (const auto& [id, icon] :
         {std::pair("remove-pane", Icon::minus), {"duplicate-pane", Icon::copy}, {"add-pane", Icon::plus}}) {
        place(row.cut_right(control_height()));
        action_icon(workspace, id, icon);
    }
    const std::string title = fmt::format("Pane {}", workspace.selected + 1);
    draw_text(row.cut_left(text_width(title, Font::strong) + px(5)), title, color::text, Font::strong);
    draw_text(row, fmt::format("of {}", workspace.document.panes.size()), color::faint);
    ImGui::SetCursorScreenPos(below);
}

void preset_item(Workspace& workspace, const Preset& preset, std::string_view label, std::string_view hint) {
    const Pane fresh = parse_pane(preset.name);
    const std::string reason = unsupported_reason(fresh.pipeline, workspace.deck.renderer().limits());
    if (list_item("preset/" + preset.name,
                  {label, hint, workspace.pane().preset == preset.name, reason.empty()})) {
        workspace.pane() = fresh;
    }
    tooltip(reason.empty() && hint != preset.summary ? preset.summary : reason);
}

void draw_preset(Workspace& workspace) {
    const Pane& pane = workspace.pane();
    const std::string spec = pane_spec(pane);
    const std::string name = preset_of(spec);
    row_label("Preset",
              "A whole pipeline to start from: one of Fringe's own, or what a named engine does by default.",
              main_label_width);
    if (!begin_combo("preset", spec == name ? name : name + ", edited", 0, spec)) return;
    for (const Preset& preset : core_presets()) preset_item(workspace, preset, preset.name, preset.summary);
    list_heading("Engines");
    for (const Engine& engine : engines())
        preset_item(workspace, engine.preset, engine.title, provenance(engine));
    end_list();
}

void draw_switches(Workspace& workspace) {
    Pipeline pipeline = workspace.pane().pipeline;
    const Option& blend = find_option("blend");
    row_label(blend.label, blend.help, main_label_width);
    if (const auto mode = choice_combo("blend", blend.values, blend.get(pipeline)))
        blend.set(pipeline, *mode);
    gap(3);

    const auto toggle = [&](const char* key, bool on) {
        const Option& option = find_option(key);
        const bool clicked = checkbox(key, option.label, on);
        tooltip(option.help);
        return clicked ? std::optional(on) : std::nullopt;
    };
    if (const auto on = toggle("premultiply", texture_is_premultiplied(pipeline)))
        set_premultiplied(pipeline, *on, workspace.linked);
    if (const auto on = toggle("srgb-framebuffer", pipeline.target.srgb))
        set_srgb_framebuffer(pipeline, *on, workspace.linked);
    if (const auto on = toggle("bleed", pipeline.texture.repair.bleed.distance != 0)) {
        find_option("bleed").set(pipeline, *on ? "full" : "off");
    }
    set_pipeline(workspace.pane(), pipeline);
}

// A bracket joins the two switches that the link governs; `top` is that of the first.
void draw_link(Workspace& workspace, float top) {
    const ImVec2 below = ImGui::GetCursorScreenPos();
    const float pitch = px(20) + ImGui::GetStyle().ItemSpacing.y;
    const float left = remaining_rect().right() - text_width("Linked", Font::caption) - px(32);
    ImGui::SetCursorScreenPos({left, top + std::floor(pitch / 2)});
    switch_row("link", "Linked", workspace.linked);
    tooltip(
        "Linked, these two switches also set their partners (blend factors, texture decoding, premultiply "
        "space), so "
        "the result is right. Unlink them to see the classic mistakes.");
    const Rect bracket{left - px(14), top + px(10), px(6), pitch};
    const ImU32 ink = workspace.linked ? color::faint : color::line;
    for (const Rect stroke :
         {Rect(bracket).cut_top(px(1)), Rect(bracket).cut_bottom(px(1)), Rect(bracket).cut_right(px(1))})
        fill(stroke, ink);
    ImGui::SetCursorScreenPos(below);
}

// Its height is fixed, so that nothing jumps when a mismatch appears.
void draw_verdict(Workspace& workspace) {
    const Pipeline& pipeline = workspace.pane().pipeline;
    const std::string mismatch = describe_mismatch(pipeline);
    const std::string words = mismatch.empty() ? blend_formula(pipeline.blend, BlendPart::rgb) : mismatch;
    gap(2);
    const Rect box = take_row(px(38));
    if (mismatch.empty())
        tooltip("How this pane's colour is blended: src is the shader's output, dst what is behind it.");
    name_rect(mismatch.empty() ? "formula" : "mismatch", box);
    fill(box, mismatch.empty() ? IM_COL32(0, 0, 0, 60) : IM_COL32(240, 184, 92, 26), px(4));
    const Rect inside = box.inset(px(8), 0);
    const ImVec2 corner(inside.x,
                        std::floor(inside.centre().y - text_height(words, inside.width, Font::caption) / 2));
    ImGui::GetWindowDrawList()->AddText(font(Font::caption), font(Font::caption)->FontSize, corner,
                                        mismatch.empty() ? color::muted : color::warning, words.c_str(),
                                        nullptr, inside.width);
}

void draw_tabs(Workspace& workspace, Rect area) {
    const Rect bar = area.cut_top(px(34));
    fill(Rect(bar).cut_bottom(1), color::line);
    int tab = static_cast<int>(workspace.tab);
    tabs("tab", bar.inset(px(4), 0), {"Pane", "Scene", "Texture"}, tab);
    workspace.tab = static_cast<InspectorTab>(tab);
    if (workspace.examined != nullptr && count_warnings(*workspace.examined) > 0) {
        draw_icon({last_item_rect().right() - px(7), bar.y, px(8), bar.height}, Icon::dot, color::warning);
    }
    ImGui::PushID(tab);
    // The scroll bar lies in the right margin, so that rows line up with those above.
    const float bar_width = ImGui::GetStyle().ScrollbarSize;
    area.cut_left(bar_width - 1);
    const ImGuiID scrolls = ImGui::GetID("scrolls");
    ImGui::PushStyleColor(ImGuiCol_ScrollbarGrab,
                          ImGui::GetStateStorage()->GetBool(scrolls) ? color::pressed : 0);
    begin_scroll("tab-content", area, {px(14) - bar_width, px(10)}, ImGuiWindowFlags_AlwaysVerticalScrollbar);
    constexpr std::array contents{draw_pane_tab, draw_scene_tab, draw_texture_tab};
    ImGui::PopStyleColor();
    contents.at(tab)(workspace);
    const bool overflows = ImGui::GetCursorPosY() > area.height - px(5);
    end_scroll();
    ImGui::GetStateStorage()->SetBool(scrolls, overflows);
    ImGui::PopID();
}

}  // namespace

void draw_inspector(Workspace& workspace, Rect area) {
    begin_region("inspector", area, {px(14), px(8)});
    fill(area.cut_left(1), color::line);
    draw_heading(workspace);
    draw_preset(workspace);
    const float switches_top = ImGui::GetCursorScreenPos().y + ImGui::GetFrameHeightWithSpacing() + px(3);
    draw_switches(workspace);
    draw_link(workspace, switches_top);
    draw_verdict(workspace);
    area.cut_top(ImGui::GetCursorScreenPos().y - area.y);
    draw_tabs(workspace, area);
    end_region();
}

}  // namespace fringe::ui
