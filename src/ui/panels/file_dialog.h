// A file dialog drawn by Fringe itself, so that it is there on every system.
#pragma once

#include "ui/workspace.h"

namespace fringe::ui {

enum class Wanted { anything, image, folder };

void ask_for_file(Workspace& workspace, std::string title, Wanted wanted,
                  std::function<void(Workspace&, const Path&)> use);

// A name with none of the `extensions` gets the first. `use` is told Existing::replace only if the user has
// agreed to that.
void ask_where_to_save(Workspace& workspace, std::string title, const Path& suggestion,
                       std::vector<std::string> extensions,
                       std::function<void(Workspace&, const Path&, Existing)> use);

}  // namespace fringe::ui
