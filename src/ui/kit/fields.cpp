// The controls of widgets.h that hold a value: lists, numbers, text and colours.
#include <imgui.h>
#include <imgui_stdlib.h>

#include <cfloat>
#include <cmath>

#include "core/color.h"
#include "ui/kit/imgui_versions.h"
#include "ui/kit/widgets.h"

namespace fringe::ui {
namespace {

std::string hidden_label(const std::string& name) {
    return "##" + name;
}

float fraction_of(double value, const NumberRange& range) {
    const double part = range.logarithmic ? std::log(value / range.low) / std::log(range.high / range.low)
                                          : (value - range.low) / (range.high - range.low);
    return std::isfinite(part) ? static_cast<float>(std::clamp(part, 0.0, 1.0)) : 0.0F;
}

// A field that opens the list of the same name.
Rect list_opener(const std::string& name, const Slot& slot) {
    if (hit_area(name, slot.take(room()))) ImGui::OpenPopup(name.c_str());
    const bool lit = ImGui::IsItemHovered() || ImGui::IsPopupOpen(name.c_str());
    fill(last_item_rect(), lit ? color::hover : color::field, px(4));
    return last_item_rect();
}

}  // namespace

Scope drop_list(const std::string& name, float least_width) {
    if (!ImGui::IsPopupOpen(name.c_str())) return Scope();
    // It grows towards the middle of the window, where there is room.
    const Rect anchor = last_item_rect();
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    const bool leftwards = anchor.centre().x > screen.x * 0.55F;
    const bool upwards = anchor.y > screen.y * 0.6F;
    ImGui::SetNextWindowPos(
        {leftwards ? anchor.right() : anchor.x, upwards ? anchor.y - px(3) : anchor.bottom() + px(3)},
        ImGuiCond_Always, {leftwards ? 1.0F : 0.0F, upwards ? 1.0F : 0.0F});
    const float height = (upwards ? anchor.y : screen.y - anchor.bottom()) - px(12);
    ImGui::SetNextWindowSizeConstraints({std::max(anchor.width, least_width), 0}, {FLT_MAX, height});
    if (!ImGui::BeginPopup(name.c_str(), ImGuiWindowFlags_NoMove)) return Scope();
    if (escape_pressed()) ImGui::CloseCurrentPopup();
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2(px(6), 0));
    return Scope([] {
        ImGui::PopStyleVar();
        ImGui::EndPopup();
    });
}

Scope combo(const std::string& name, std::string_view shown, const Slot& slot, std::string_view tip) {
    Rect field = list_opener(name, slot);
    draw_icon(field.cut_right(px(22)), Icon::down, color::muted);
    field.cut_left(px(8));
    draw_text(field, shown);
    tooltip(tip);
    return drop_list(name);
}

std::optional<int> dropdown(const std::string& name, const Labels& labels, int shown, const Slot& slot,
                            std::string_view tip) {
    std::optional<int> clicked;
    const Scope list = combo(name, labels.at(shown), slot, tip);
    for (int i = 0; list && std::cmp_less(i, labels.size()); ++i) {
        if (list_item(fmt::format("{}/{}", name, i + 1), {labels[i], "", i == shown})) clicked = i;
    }
    return clicked;
}

bool list_item(const std::string& name, const ListItem& item) {
    const float hint_width =
        item.hint.empty() ? 0 : std::min(text_width(item.hint, Font::caption), px(330)) + px(24);
    const float natural = px(34) + std::min(text_width(item.label), px(400)) + hint_width;
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    Rect row{corner.x, corner.y, std::max(room(), natural), px(24)};
    const Scope disabled = disabled_if(!item.enabled);
    // The list is sized by what its items need, while each answers across its whole width.
    ImGui::Dummy({natural, row.height});
    ImGui::SetCursorScreenPos(corner);
    const bool clicked = ImGui::Selectable(hidden_label(name).c_str(), false, 0, {0, row.height});
    name_item(name);
    if (ImGui::IsItemHovered()) fill(row, color::hover, px(4));
    draw_icon(row.cut_left(px(24)), item.checked ? Icon::check : Icon::none, color::accent);
    row.cut_right(px(10));
    draw_caption(row.cut_right(std::max(hint_width - px(12), 0.0F)), item.hint, color::muted, Align::right);
    draw_text(row, item.label);
    return clicked;
}

void list_heading(std::string_view words) {
    gap(4);
    rule();
    gap(4);
    if (words.empty()) return;
    ImGui::Dummy({text_width(words, Font::caption) + px(48), px(20)});
    draw_caption(last_item_rect().inset(px(24), 0), words, color::faint);
}

bool number_field(const std::string& name, double& value, const NumberRange& range, const Slot& slot) {
    const std::string label = hidden_label(name);
    const Rect field = slot.take(room());
    ImGui::SetNextItemWidth(field.width);
    const double before = value;
    if (range.drag_speed != 0) {
        ImGui::DragScalar(label.c_str(), ImGuiDataType_Double, &value, static_cast<float>(range.drag_speed),
                          &range.low, &range.high, range.format);
    } else {
        fill(Rect(field).cut_left(std::round(field.width * fraction_of(value, range))), color::accent_wash,
             px(4));
        ImGui::SliderScalar(label.c_str(), ImGuiDataType_Double, &value, &range.low, &range.high,
                            range.format, range.logarithmic ? ImGuiSliderFlags_Logarithmic : 0);
    }
    name_item(name);
    if (!std::isfinite(value)) value = before;
    return value != before;
}

bool whole_field(const std::string& name, int& value, const NumberRange& range, const Slot& slot,
                 double most) {
    double typed = value;
    if (!number_field(name, typed, range, slot)) return false;
    value = static_cast<int>(std::clamp(typed, range.low, std::max(range.high, most)));
    return true;
}

bool text_field(const std::string& name, std::string& value, const char* hint, ImGuiInputTextFlags flags) {
    ImGui::SetNextItemWidth(room());
    const bool used = ImGui::InputTextWithHint(hidden_label(name).c_str(), hint, &value, flags);
    name_item(name);
    if (ImGui::IsItemActive()) outline(last_item_rect(), color::accent, px(4));
    return used;
}

bool color_picker(Rgba8& value, bool with_alpha) {
    std::array<float, 4> unit{to_unit(value.r), to_unit(value.g), to_unit(value.b), to_unit(value.a)};
    const Scope spacing = item_spacing(px(6), px(6));
    ImGui::SetNextItemWidth(px(200));
    const bool changed =
        ImGui::ColorPicker4("##picker", unit.data(),
                            ImGuiColorEditFlags_NoSidePreview | ImGuiColorEditFlags_NoSmallPreview |
                                ImGuiColorEditFlags_NoOptions | ImGuiColorEditFlags_DisplayHex |
                                (with_alpha ? ImGuiColorEditFlags_AlphaBar : ImGuiColorEditFlags_NoAlpha));
    for (int channel = 0; channel < 4; ++channel) value[channel] = from_unit<std::uint8_t>(unit[channel]);
    return changed;
}

bool color_field(const std::string& name, Rgba8& value, bool with_alpha) {
    Rect field = list_opener(name, {});
    const Rect swatch = field.cut_left(field.height).inset(px(5), px(5));
    fill(swatch, color::of({value.r, value.g, value.b, 255}), px(3));
    outline(swatch, color::pressed, px(3));
    draw_text(field, with_alpha ? format_rgba(value) : format_rgb(value));
    const Scope list = drop_list(name);
    return list && color_picker(value, with_alpha);
}

}  // namespace fringe::ui
