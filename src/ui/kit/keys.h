// Keystrokes by the names that menus show and the action table binds.
#pragma once

#include <string>

namespace fringe::ui {

// For a GLFW key: "Ctrl+Shift+Z", "F12", "3". Letters follow the keyboard's layout. Empty for punctuation.
std::string key_name(int key, int modifiers);

// Punctuation is known by the character typed, since its keys differ between layouts. Empty for the rest.
std::string character_name(unsigned character);

}  // namespace fringe::ui
