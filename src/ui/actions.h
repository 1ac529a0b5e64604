// The one table of commands. Menus, shortcuts, buttons and the help all read it.
#pragma once

#include "ui/workspace.h"

namespace fringe::ui {

struct Action {
    std::string menu;  // also its heading in the help
    std::string id;
    std::string label;
    std::vector<std::string> keys;  // as kit/keys.h names them
    std::function<void(Workspace&)> run;
    std::function<bool(const Workspace&)> enabled;  // empty for always
    std::function<bool(const Workspace&)> checked;  // empty for never
    bool starts_group = false;
    bool in_menu = true;
    std::string family;  // actions of one family share a line of the help, under this label
};

std::span<const Action> actions();

// The id must exist.
const Action& find_action(std::string_view id);

bool is_enabled(const Action& action, const Workspace& workspace);

// "Loupe (L)"
std::string label_with_key(std::string_view id);

void run_action(Workspace& workspace, std::string_view id);

// Runs the first enabled action with that key, if any.
void run_shortcut(Workspace& workspace, const std::string& key);

}  // namespace fringe::ui
