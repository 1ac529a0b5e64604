// All that is spelt differently between the versions of Dear ImGui. No other file asks which one this is.
#pragma once

#include <imgui.h>

#include <array>
#include <functional>

namespace fringe::ui {

// As of the last event that a frame has taken, which may be older than what the devices say now.
struct HeldInput {
    ImVec2 pointer;
    std::array<bool, 3> buttons{};
    bool control = false;
    bool shift = false;
    bool alt = false;
    bool super = false;
};

// Makes a new context behave as the oldest version does.
void configure_imgui();

// Between the backends' NewFrame and ImGui's own.
void give_input(const HeldInput& held);

// Between frames. `add_fonts` fills the emptied atlas.
void replace_fonts(const std::function<void()>& add_fonts);

void push_font(ImFont* face, float size);
void begin_padded_child(const char* name, ImVec2 size, ImGuiWindowFlags flags);
bool escape_pressed();
ImGuiCol keyboard_cursor_color();

}  // namespace fringe::ui
