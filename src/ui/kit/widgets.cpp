#include "ui/kit/widgets.h"

#include <fmt/core.h>

#include <cmath>

namespace fringe::ui {
namespace {

constexpr float segment_padding = 10;

bool hit_next(const std::string& name, ImVec2 size, ImGuiButtonFlags flags = 0) {
    const bool clicked =
        ImGui::InvisibleButton(name.c_str(), {std::max(size.x, 1.0F), std::max(size.y, 1.0F)}, flags);
    name_item(name);
    return clicked;
}

// Paints the last item as a button, and returns the colour for what is on it.
ImU32 paint_button(Look look) {
    const bool hovered = ImGui::IsItemHovered();
    const ImU32 touched = ImGui::IsItemActive() ? color::pressed : color::hover;
    const Rect rect = last_item_rect();
    switch (look) {
        case Look::primary:
            fill(rect, hovered ? color::accent_hover : color::accent, px(4));
            return color::on_accent;
        case Look::lit: fill(rect, color::accent_wash, px(4)); return color::accent_hover;
        case Look::plain: fill(rect, hovered ? touched : color::field, px(4)); break;
        case Look::flat: fill(rect, hovered ? touched : 0, px(4)); break;
    }
    return color::text;
}

}  // namespace

float control_height() {
    return ImGui::GetFrameHeight();
}

void begin_region(const char* name, Rect rect, ImVec2 padding) {
    ImGui::SetNextWindowPos(rect.min());
    ImGui::SetNextWindowSize({std::max(rect.width, 1.0F), std::max(rect.height, 1.0F)});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, padding);
    ImGui::Begin(name, nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoBackground |
                     ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoBringToFrontOnFocus |
                     ImGuiWindowFlags_NoFocusOnAppearing);
    ImGui::PopStyleVar();
    ImGui::PushClipRect(rect.min(), rect.max(), false);
    name_rect(name, rect);
}

void end_region() {
    ImGui::PopClipRect();
    ImGui::End();
}

void begin_scroll(const char* name, Rect rect, ImVec2 padding, ImGuiWindowFlags flags) {
    ImGui::SetCursorScreenPos(rect.min());
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, padding);
    ImGui::BeginChild(name, {std::max(rect.width, 1.0F), std::max(rect.height, 1.0F)}, false,
                      ImGuiWindowFlags_AlwaysUseWindowPadding | flags);
    ImGui::PopStyleVar();
    name_rect(name, rect);
}

void end_scroll() {
    ImGui::EndChild();
}

bool hit_area(const std::string& name, Rect rect, ImGuiButtonFlags flags) {
    ImGui::SetCursorScreenPos(rect.min());
    return hit_next(name, rect.size(), flags);
}

void place(Rect rect) {
    ImGui::SetCursorScreenPos({rect.x, std::floor(rect.centre().y - control_height() / 2)});
}

float button_width(std::string_view label) {
    return text_width(label) + 2 * px(10);
}

bool button(const std::string& name, std::string_view label, Look look, float width) {
    const bool clicked = hit_next(name, {width > 0 ? width : button_width(label), control_height()});
    draw_text(last_item_rect().inset(px(4), 0), label, paint_button(look),
              look == Look::primary ? Font::strong : Font::body, Align::centre);
    return clicked;
}

bool icon_button(const std::string& name, Icon icon, std::string_view tip, Look look) {
    const bool clicked = hit_next(name, {control_height(), control_height()});
    const ImU32 ink = paint_button(look);
    draw_icon(last_item_rect(), icon, ink == color::text && !ImGui::IsItemHovered() ? color::muted : ink);
    tooltip(tip);
    return clicked;
}

bool checkbox(const std::string& name, std::string_view label, bool& value) {
    const float side = px(16);
    const bool clicked =
        hit_next(name, {side + px(8) + text_width(label), label.empty() ? control_height() : px(20)});
    if (clicked) value = !value;
    Rect row = last_item_rect();
    const Rect box = row.cut_left(side).inset(0, std::floor((row.height - side) / 2));
    const bool hovered = ImGui::IsItemHovered();
    if (value) {
        fill(box, hovered ? color::accent_hover : color::accent, px(4));
        draw_icon(box, Icon::check, color::on_accent);
    } else {
        fill(box, hovered ? color::hover : color::field, px(4));
        outline(box, color::faint, px(4), px(1));
    }
    row.cut_left(px(8));
    draw_text(row, label);
    return clicked;
}

bool switch_row(const std::string& name, std::string_view label, bool& value) {
    const bool clicked = hit_next(name, {text_width(label, Font::caption) + px(32), px(20)});
    if (clicked) value = !value;
    Rect row = last_item_rect();
    Rect track = row.cut_right(px(26)).inset(0, px(3));
    draw_text(row, label, ImGui::IsItemHovered() ? color::text : color::muted, Font::caption);
    fill(track, value ? color::accent : color::pressed, track.height / 2);
    const Rect knob =
        (value ? track.cut_right(track.height) : track.cut_left(track.height)).inset(px(2), px(2));
    fill(knob, value ? color::on_accent : color::muted, knob.height / 2);
    return clicked;
}

float segmented_width(const std::vector<std::string>& labels) {
    float width = 0;
    for (const std::string& label : labels) width += text_width(label) + 2 * px(segment_padding);
    return width;
}

bool segmented(const std::string& name, const std::vector<std::string>& labels, int& chosen) {
    const int before = chosen;
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    Rect rest{corner.x, corner.y, segmented_width(labels), control_height()};
    fill(rest, color::field, px(4));
    ImGui::BeginGroup();
    int index = 0;
    for (const std::string& label : labels) {
        const Rect part = rest.cut_left(text_width(label) + 2 * px(segment_padding));
        if (hit_area(fmt::format("{}/{}", name, label), part)) chosen = index;
        const bool lit = index++ == before;
        if (lit) fill(part.inset(px(2), px(2)), color::pressed, px(3));
        draw_text(part, label, lit || ImGui::IsItemHovered() ? color::text : color::muted, Font::body,
                  Align::centre);
    }
    ImGui::EndGroup();
    return chosen != before;
}

bool tabs(const std::string& name, Rect bar, const std::vector<std::string>& labels, int& chosen) {
    const int before = chosen;
    int index = 0;
    for (const std::string& label : labels) {
        const Rect tab = bar.cut_left(text_width(label, Font::strong) + 2 * px(10));
        if (hit_area(fmt::format("{}/{}", name, label), tab)) chosen = index;
        const bool lit = index++ == before;
        if (lit) fill(tab.inset(px(10), 0).cut_bottom(px(2)), color::accent);
        draw_text(tab, label, lit || ImGui::IsItemHovered() ? color::text : color::muted,
                  lit ? Font::strong : Font::body, Align::centre);
    }
    return chosen != before;
}

bool section(const std::string& name, std::string_view label, bool open_at_first) {
    gap(2);
    ImGuiStorage& storage = *ImGui::GetStateStorage();
    const ImGuiID id = ImGui::GetID(name.c_str());
    bool open = storage.GetBool(id, open_at_first);
    if (hit_next(name, {ImGui::GetContentRegionAvail().x, px(22)})) open = !open;
    storage.SetBool(id, open);
    Rect row = last_item_rect();
    draw_icon(row.cut_right(px(16)), open ? Icon::down : Icon::right,
              ImGui::IsItemHovered() ? color::text : color::faint);
    draw_text(row.cut_left(text_width(label, Font::strong) + px(10)), label, color::text, Font::strong);
    fill({row.x, std::floor(row.centre().y), row.width - px(6), 1}, color::line);
    return open;
}

void row_label(std::string_view label, std::string_view help, float width) {
    ImGui::Dummy({px(width), control_height()});
    draw_text(last_item_rect(), label, color::muted);
    tooltip(help);
    ImGui::SameLine();
}

void progress_bar(Rect rect, float fraction) {
    fill(rect, color::hover, rect.height / 2);
    fill(rect.cut_left(rect.width * std::clamp(fraction, 0.04F, 1.0F)), color::accent, rect.height / 2);
    request_frame(0.12);
}

}  // namespace fringe::ui
