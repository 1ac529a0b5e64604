#include "ui/kit/paint.h"

#include <cfloat>
#include <cmath>
#include <vector>

#include "ui/kit/imgui_versions.h"

namespace fringe::ui {
namespace {

using Stroke = std::vector<ImVec2>;

// On a 16 x 16 grid.
std::vector<Stroke> strokes_of(Icon icon) {
    switch (icon) {
        case Icon::check: return {{{4, 8.4F}, {6.8F, 11}, {12, 5}}};
        case Icon::down: return {{{4.5F, 6.5F}, {8, 10}, {11.5F, 6.5F}}};
        case Icon::up: return {{{4, 7}, {8, 3}, {12, 7}}, {{8, 3}, {8, 13}}};
        case Icon::left: return {{{9.5F, 4.5F}, {6, 8}, {9.5F, 11.5F}}};
        case Icon::right: return {{{6.5F, 4.5F}, {10, 8}, {6.5F, 11.5F}}};
        case Icon::plus: return {{{3, 8.5F}, {14, 8.5F}}, {{8.5F, 3}, {8.5F, 14}}};
        case Icon::minus: return {{{3, 8.5F}, {14, 8.5F}}};
        case Icon::close: return {{{4, 4}, {12, 12}}, {{12, 4}, {4, 12}}};
        case Icon::copy:
            return {{{2.5F, 5.5F}, {10.5F, 5.5F}, {10.5F, 13.5F}, {2.5F, 13.5F}, {2.5F, 5}},
                    {{5, 2.5F}, {13.5F, 2.5F}, {13.5F, 11}}};
        case Icon::dropper:
            return {{{8.5F, 5}, {3, 10.5F}, {2.5F, 13.5F}, {5.5F, 13}, {11, 7.5F}},
                    {{7.5F, 3.5F}, {12.5F, 8.5F}},
                    {{9, 4.5F}, {11.5F, 2}, {14, 4.5F}, {11.5F, 7}}};
        case Icon::folder:
            return {
                {{1.5F, 3}, {1.5F, 12.5F}, {14.5F, 12.5F}, {14.5F, 5.5F}, {8, 5.5F}, {6, 3.5F}, {1, 3.5F}}};
        case Icon::play: return {{{5, 8}, {5, 3.5F}, {12.5F, 8}, {5, 12.5F}, {5, 8}}};
        case Icon::pause: return {{{5.5F, 3}, {5.5F, 13}}, {{10.5F, 3}, {10.5F, 13}}};
        case Icon::expand:
            return {{{9, 2.5F}, {13.5F, 2.5F}, {13.5F, 7}},
                    {{13.5F, 2.5F}, {9.5F, 6.5F}},
                    {{2.5F, 9}, {2.5F, 13.5F}, {7, 13.5F}},
                    {{2.5F, 13.5F}, {6.5F, 9.5F}}};
        case Icon::shrink:
            return {{{9.5F, 2}, {9.5F, 6.5F}, {14, 6.5F}},
                    {{13.5F, 2.5F}, {9.5F, 6.5F}},
                    {{2, 9.5F}, {6.5F, 9.5F}, {6.5F, 14}},
                    {{2.5F, 13.5F}, {6.5F, 9.5F}}};
        case Icon::dot:
        case Icon::none: break;
    }
    return {};
}

ImVec2 measure(std::string_view words, Font which, float wrap_width) {
    if (words.empty()) return {0, 0};
    return font(which)->CalcTextSizeA(font_size(which), FLT_MAX, wrap_width, words.data(),
                                      words.data() + words.size());
}

std::string shortened(std::string_view words, float width, Font which) {
    if (text_width(words, which) <= width + 0.5F) return std::string(words);
    const float room = width - text_width("…", which);
    if (room <= 0 || words.empty()) return {};
    const char* end = words.data();
    font(which)->CalcTextSizeA(font_size(which), room, 0, words.data(), words.data() + words.size(), &end);
    return std::string(words.data(), end) + "…";
}

// Whether the pointer has rested on the last item, without a click, for long enough.
bool pointer_has_rested() {
    constexpr double delay = 0.55;
    static ImVec2 item;
    static int frame = 0;
    static double since = 0;
    const ImVec2 corner = ImGui::GetItemRectMin();
    if (corner.x != item.x || corner.y != item.y || ImGui::GetFrameCount() > frame + 1) since = now();
    if (ImGui::IsAnyMouseDown()) since = HUGE_VAL;
    item = corner;
    frame = ImGui::GetFrameCount();
    const double wait = since + delay - now();
    if (wait > 0 && wait <= delay) request_frame(wait);
    return wait <= 0;
}

}  // namespace

void fill(Rect rect, ImU32 color, float rounding) {
    ImGui::GetWindowDrawList()->AddRectFilled(rect.min(), rect.max(), ImGui::GetColorU32(color), rounding);
}

void outline(Rect rect, ImU32 color, float rounding, float thickness) {
    ImGui::GetWindowDrawList()->AddRect(rect.min(), rect.max(), ImGui::GetColorU32(color), rounding, 0,
                                        thickness);
}

void draw_icon(Rect rect, Icon icon, ImU32 color) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    color = ImGui::GetColorU32(color);
    if (icon == Icon::dot) return list.AddCircleFilled(rect.centre(), px(7) / 2, color, 16);
    const float unit = px(16) / 16;
    const ImVec2 corner(std::floor(rect.centre().x - 8 * unit), std::floor(rect.centre().y - 8 * unit));
    for (const Stroke& stroke : strokes_of(icon)) {
        for (const ImVec2 point : stroke) list.PathLineTo(corner + ImVec2(point.x * unit, point.y * unit));
        list.PathStroke(color, 0, (icon == Icon::check ? 1.9F : 1.25F) * unit);
    }
}

void draw_text(Rect rect, std::string_view words, ImU32 color, Font which, Align align) {
    const std::string shown = shortened(words, rect.width, which);
    const float slack = (rect.width - text_width(shown, which)) * static_cast<float>(align) / 2;
    const float size = font_size(which);
    const ImVec2 corner(std::floor(rect.x + slack), std::floor(rect.y + (rect.height - size) / 2));
    ImGui::GetWindowDrawList()->AddText(font(which), size, corner, ImGui::GetColorU32(color), shown.c_str());
}

void draw_caption(Rect rect, std::string_view words, ImU32 color, Align align) {
    draw_text(rect, words, color, Font::caption, align);
}

void draw_wrapped(ImVec2 corner, float width, std::string_view words, ImU32 color, Font which) {
    ImGui::GetWindowDrawList()->AddText(font(which), font_size(which), corner, color, words.data(),
                                        words.data() + words.size(), width);
}

float text_width(std::string_view words, Font which) {
    return std::ceil(measure(words, which, 0).x);
}

float text_height(std::string_view words, float wrap_width, Font which) {
    return std::ceil(measure(words, which, wrap_width).y);
}

float room() {
    return std::max(ImGui::GetContentRegionAvail().x, 1.0F);
}

Rect take_row(float height) {
    ImGui::Dummy({room(), height});
    return last_item_rect();
}

void text(std::string_view words, ImU32 color, Font which) {
    if (words.empty()) words = " ";
    push_font(font(which), font_size(which));
    ImGui::PushStyleColor(ImGuiCol_Text, color);
    ImGui::TextUnformatted(words.data(), words.data() + words.size());
    ImGui::PopStyleColor();
    ImGui::PopFont();
}

void paragraph(std::string_view words, ImU32 color, Font which) {
    if (words.empty()) return;
    ImGui::PushTextWrapPos(0);
    text(words, color, which);
    ImGui::PopTextWrapPos();
}

void continue_at(ImVec2 corner) {
    ImGui::SetCursorScreenPos(corner);
    // Only an item may make a window's contents larger.
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2(0, 0));
    ImGui::Dummy({0, 0});
    ImGui::PopStyleVar();
}

void gap(float length) {
    continue_at(ImGui::GetCursorScreenPos() + ImVec2(0, px(length)));
}

void rule() {
    fill(take_row(1), color::line);
}

void tooltip(std::string_view words) {
    if (words.empty() || !ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenDisabled) || !pointer_has_rested())
        return;
    // Beside the item and no wider than the inspector, so that it keeps off the pictures where it can.
    const Rect item = last_item_rect();
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    const ImVec2 padding(px(10), px(8));
    const ImVec2 size = measure(words, Font::caption, px(264)) + padding + padding;
    const bool below = item.bottom() + size.y + px(12) < screen.y;
    ImGui::SetNextWindowPos({std::min(item.x, screen.x - size.x - px(12)),
                             below ? item.bottom() + px(6) : item.y - px(6) - size.y});
    ImGui::SetNextWindowSize(size);
    ImGui::PushStyleVar(ImGuiStyleVar_Alpha, 1.0F);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 1.0F);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, px(5));
    ImGui::BeginTooltip();
    if (ImGui::IsWindowAppearing()) request_frame();  // ImGui hides it for one frame
    draw_wrapped(ImGui::GetWindowPos() + padding, px(264), words, color::text, Font::caption);
    ImGui::EndTooltip();
    ImGui::PopStyleVar(3);
}

std::string capitalized(std::string words) {
    if (!words.empty() && words[0] >= 'a' && words[0] <= 'z')
        words[0] = static_cast<char>(words[0] - 'a' + 'A');
    return words;
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace fringe::ui
