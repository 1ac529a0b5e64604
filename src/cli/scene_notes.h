// What `render` and `explain` say on the side: where the scene or a pane is not quite as it was asked for.
#pragma once

#include "document/document.h"
#include "document/loading/assets.h"

namespace fringe {

class Renderer;

void print_scene_notes(const Scene& scene, const Assets& assets);

// Where storage=file cannot do as the pane says.
void print_storage_notes(const Pane& pane, const Assets& assets);

// Tries the driver on what each pane depends on, in the scene that `renderer` was last given. Returns what is
// wrong with each, as well as printing it.
std::vector<std::optional<std::string>> note_driver_faults(std::span<const Pane> panes,
                                                           const Renderer& renderer);

}  // namespace fringe
