// Writing files. Each asks where unless it says otherwise, and writes on a worker.
#pragma once

#include "texture/recipe.h"
#include "ui/workspace.h"

namespace fringe::ui {

// Asks only the first time.
void save_scene_file(Workspace& workspace);
void save_scene_as(Workspace& workspace);

// To the first free fringe-NNN.png in the working directory, without asking.
void quick_screenshot(Workspace& workspace);
void save_screenshot(Workspace& workspace, const Document& document);

// What the Repair drawer shows and Save repaired writes.
TextureRecipe chosen_repair(const Workspace& workspace);
void save_repaired_texture(Workspace& workspace);

void save_probe_card(Workspace& workspace);

// On the lab's thread: the scene's images, which `loaded` usually holds already.
Assets assets_for(const Scene& scene, const Loaded& loaded);

}  // namespace fringe::ui
