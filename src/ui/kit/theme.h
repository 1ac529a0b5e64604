// Colours, fonts and scale. The greys are neutral, so that nothing tints a comparison.
#pragma once

#include <imgui.h>

#include <array>

#include "core/image.h"

namespace fringe::ui {

namespace color {
inline constexpr ImU32 stage = IM_COL32(19, 19, 21, 255);
inline constexpr ImU32 chrome = IM_COL32(30, 30, 33, 255);
inline constexpr ImU32 raised = IM_COL32(39, 39, 43, 255);
inline constexpr ImU32 line = IM_COL32(255, 255, 255, 22);
inline constexpr ImU32 field = IM_COL32(255, 255, 255, 15);
inline constexpr ImU32 hover = IM_COL32(255, 255, 255, 27);
inline constexpr ImU32 pressed = IM_COL32(255, 255, 255, 40);
inline constexpr ImU32 text = IM_COL32(232, 232, 235, 255);
inline constexpr ImU32 muted = IM_COL32(164, 164, 172, 255);
inline constexpr ImU32 faint = IM_COL32(118, 118, 126, 255);
inline constexpr ImU32 accent = IM_COL32(112, 170, 255, 255);
inline constexpr ImU32 accent_hover = IM_COL32(140, 188, 255, 255);
inline constexpr ImU32 accent_wash = IM_COL32(112, 170, 255, 52);
inline constexpr ImU32 on_accent = IM_COL32(12, 20, 34, 255);
inline constexpr ImU32 warning = IM_COL32(240, 184, 92, 255);
inline constexpr ImU32 error = IM_COL32(255, 138, 128, 255);

// One a pane, for plots. From Okabe and Ito's set, which stays apart under colour blindness.
inline constexpr std::array<ImU32, 6> series{IM_COL32(230, 159, 0, 255),  IM_COL32(86, 180, 233, 255),
                                             IM_COL32(0, 178, 130, 255),  IM_COL32(204, 121, 167, 255),
                                             IM_COL32(240, 228, 66, 255), IM_COL32(213, 94, 0, 255)};

constexpr ImU32 of(Rgba8 value) {
    return IM_COL32(value.r, value.g, value.b, value.a);
}
}  // namespace color

enum class Font { body, strong, caption };

ImFont* font(Font which);
float font_size(Font which);

// A length at 100% scale, as whole device pixels.
float px(float length);

// Rebuilds the fonts and the style. Call between frames.
void apply_theme(float scale);

}  // namespace fringe::ui
