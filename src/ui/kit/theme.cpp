#include "ui/kit/theme.h"

#include <cmath>

#include "core/resources.h"
#include "ui/kit/imgui_versions.h"

namespace fringe::ui {
namespace {

float current_scale = 1;

void add_font(std::string_view name, Font which) {
    static constexpr std::array<ImWchar, 21> ranges{
        0x0020, 0x024F,  // Latin
        0x0300, 0x0328,  // accents, as macOS stores them in file names
        0x0370, 0x03CE,  // Greek
        0x0400, 0x04FF,  // Cyrillic
        0x1E9E, 0x1EF9,  // Vietnamese
        0x2010, 0x203A,  // punctuation
        0x20AC, 0x20AC,  // euro
        0x2190, 0x2194,  // arrows
        0x2212, 0x2265,  // mathematics
        0xFFFD, 0xFFFD, 0};
    const ByteView file = resource(name);
    ImFontConfig config;
    config.FontDataOwnedByAtlas = false;
    config.PixelSnapH = true;
    ImGui::GetIO().Fonts->AddFontFromMemoryTTF(const_cast<std::uint8_t*>(file.data()),
                                               static_cast<int>(file.size()), font_size(which), &config,
                                               ranges.data());
}

void add_fonts() {
    // In the order of Font.
    add_font("fonts/regular", Font::body);
    add_font("fonts/semibold", Font::strong);
    add_font("fonts/regular", Font::caption);
}

void set_colors(ImGuiStyle& style) {
    const auto set = [&](ImU32 value, std::initializer_list<ImGuiCol> parts) {
        for (const ImGuiCol part : parts) style.Colors[part] = ImGui::ColorConvertU32ToFloat4(value);
    };
    set(color::text, {ImGuiCol_Text});
    set(color::faint, {ImGuiCol_TextDisabled, ImGuiCol_ScrollbarGrabActive});
    set(color::raised, {ImGuiCol_PopupBg});
    set(color::field, {ImGuiCol_FrameBg});
    set(color::hover, {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_Border});
    set(color::pressed, {ImGuiCol_ScrollbarGrab, ImGuiCol_ScrollbarGrabHovered});
    set(color::accent_wash, {ImGuiCol_TextSelectedBg});
    // Lists and sliders paint themselves.
    set(0, {ImGuiCol_HeaderHovered, ImGuiCol_HeaderActive, ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive});
    // The window is cleared to its colour, and a dialog must not dim the pictures behind it.
    set(0, {ImGuiCol_WindowBg, ImGuiCol_ChildBg, ImGuiCol_ScrollbarBg, ImGuiCol_ModalWindowDimBg,
            ImGuiCol_NavWindowingDimBg, keyboard_cursor_color()});
}

}  // namespace

ImFont* font(Font which) {
    return ImGui::GetIO().Fonts->Fonts[static_cast<int>(which)];
}

float font_size(Font which) {
    return px(which == Font::caption ? 14 : 16);
}

float px(float length) {
    return std::round(length * current_scale);
}

void apply_theme(float scale) {
    current_scale = scale;
    replace_fonts(add_fonts);
    ImGuiStyle& style = ImGui::GetStyle();
    style = ImGuiStyle();
    style.WindowPadding = {px(6), px(6)};
    style.WindowMinSize = {1, 1};
    style.FramePadding = {px(8), px(5)};
    style.ItemSpacing = {px(6), px(5)};
    style.ItemInnerSpacing = {px(4), px(4)};
    style.WindowBorderSize = 0;
    style.FrameRounding = px(4);
    style.PopupRounding = px(6);
    style.ScrollbarSize = px(10);
    style.ScrollbarRounding = px(5);
    style.GrabMinSize = px(2);
    style.DisabledAlpha = 0.42F;
    set_colors(style);
}

}  // namespace fringe::ui
