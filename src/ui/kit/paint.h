// Text, icons and rectangles. Text given here is only ever text: never a format string or an ImGui ID.
#pragma once

#include <fmt/format.h>

#include <string>
#include <string_view>

#include "ui/kit/frame.h"
#include "ui/kit/theme.h"

namespace fringe::ui {

enum class Align { left, centre, right };
enum class Icon {
    none,
    check,
    down,
    up,
    left,
    right,
    plus,
    minus,
    close,
    copy,
    dropper,
    folder,
    play,
    pause,
    expand,
    shrink,
    dot
};

// These draw where they are told and take no room. They fade inside ImGui::BeginDisabled.
void fill(Rect rect, ImU32 color, float rounding = 0);
void outline(Rect rect, ImU32 color, float rounding = 0, float thickness = 1);
void draw_icon(Rect rect, Icon icon, ImU32 color);
// One line, centred in the rectangle's height, ending in an ellipsis if it is too long.
void draw_text(Rect rect, std::string_view words, ImU32 color = color::text, Font which = Font::body,
               Align align = Align::left);

void draw_caption(Rect rect, std::string_view words, ImU32 color = color::muted, Align align = Align::left);
// From `corner` down, in lines of at most this width.
void draw_wrapped(ImVec2 corner, float width, std::string_view words, ImU32 color, Font which = Font::body);

float text_width(std::string_view words, Font which = Font::body);
float text_height(std::string_view words, float wrap_width, Font which = Font::body);

// These go at the cursor.
float room();  // to its right
Rect take_row(float height);
void text(std::string_view words, ImU32 color = color::text, Font which = Font::body);
void paragraph(std::string_view words, ImU32 color = color::muted, Font which = Font::caption);
// Moves the cursor to the start of a row, whether or not anything follows.
void continue_at(ImVec2 corner);
void gap(float length);
void rule();

// For the last item, once the pointer has rested on it. A click puts it away.
void tooltip(std::string_view words);

// "forest" becomes "Forest".
std::string capitalized(std::string words);

// "1 note", "2 notes"
std::string counted(std::size_t count, std::string_view noun);

}  // namespace fringe::ui
