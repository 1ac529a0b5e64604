#include "ui/kit/widgets.h"

#include <cmath>

#include "ui/kit/imgui_versions.h"

namespace fringe::ui {
namespace {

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

float column_width(std::size_t columns, float gap, float whole) {
    return std::floor((whole + gap) / static_cast<float>(columns) - gap);
}

Scope region(const char* name, Rect rect, ImVec2 padding) {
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
    return Scope([] {
        ImGui::PopClipRect();
        ImGui::End();
    });
}

Scope scroll(const char* name, Rect rect, ImVec2 padding, ImGuiWindowFlags flags) {
    ImGui::SetCursorScreenPos(rect.min());
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, padding);
    begin_padded_child(name, {std::max(rect.width, 1.0F), std::max(rect.height, 1.0F)}, flags);
    ImGui::PopStyleVar();
    name_rect(name, rect);
    return Scope(ImGui::EndChild);
}

Scope disabled_if(bool condition) {
    ImGui::BeginDisabled(condition);
    return Scope(ImGui::EndDisabled);
}

Scope item_spacing(float across, float down) {
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2(across, down));
    return Scope([] { ImGui::PopStyleVar(); });
}

bool hit_area(const std::string& name, Rect rect, ImGuiButtonFlags flags) {
    ImGui::SetCursorScreenPos(rect.min());
    return hit_next(name, rect.size(), flags);
}

Rect Slot::take(float natural_width) const {
    const float taken = width > 0 ? width : natural_width;
    if (row != nullptr) {
        const Rect strip = from_right ? row->cut_right(taken, gap) : row->cut_left(taken, gap);
        ImGui::SetCursorScreenPos({strip.x, std::floor(strip.centre().y - control_height() / 2)});
    }
    return {ImGui::GetCursorScreenPos().x, ImGui::GetCursorScreenPos().y, taken, control_height()};
}

Slot at_left(Rect& row, float width, float gap) {
    return {width, &row, false, gap};
}

Slot at_right(Rect& row, float width, float gap) {
    return {width, &row, true, gap};
}

float button_width(std::string_view label) {
    return text_width(label) + 2 * px(10);
}

bool button(const std::string& name, std::string_view label, const Slot& slot, Look look) {
    const bool clicked = hit_next(name, slot.take(button_width(label)).size());
    draw_text(last_item_rect().inset(px(4), 0), label, paint_button(look),
              look == Look::primary ? Font::strong : Font::body, Align::centre);
    return clicked;
}

bool icon_button(const std::string& name, Icon icon, std::string_view tip, const Slot& slot, Look look) {
    const bool clicked = hit_next(name, slot.take(control_height()).size());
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
    draw_caption(row, label, ImGui::IsItemHovered() ? color::text : color::muted);
    fill(track, value ? color::accent : color::pressed, track.height / 2);
    const Rect knob =
        (value ? track.cut_right(track.height) : track.cut_left(track.height)).inset(px(2), px(2));
    fill(knob, value ? color::on_accent : color::muted, knob.height / 2);
    return clicked;
}

int segmented(const std::string& name, const Labels& labels, int chosen, const Slot& slot) {
    const int before = chosen;
    float width = 0;
    for (const std::string& label : labels) width += button_width(label);
    Rect rest = slot.take(width);
    fill(rest, color::field, px(4));
    ImGui::BeginGroup();
    int index = 0;
    for (const std::string& label : labels) {
        const Rect part = rest.cut_left(button_width(label));
        if (hit_area(fmt::format("{}/{}", name, label), part)) chosen = index;
        const bool lit = index++ == before;
        if (lit) fill(part.inset(px(2), px(2)), color::pressed, px(3));
        draw_text(part, label, lit || ImGui::IsItemHovered() ? color::text : color::muted, Font::body,
                  Align::centre);
    }
    ImGui::EndGroup();
    return chosen;
}

int tabs(const std::string& name, const Labels& labels, int chosen, Rect bar) {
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
    return chosen;
}

bool section(const std::string& name, std::string_view label, bool open_at_first) {
    gap(2);
    ImGuiStorage& storage = *ImGui::GetStateStorage();
    const ImGuiID id = ImGui::GetID(name.c_str());
    bool open = storage.GetBool(id, open_at_first);
    if (hit_next(name, {room(), px(22)})) open = !open;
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
