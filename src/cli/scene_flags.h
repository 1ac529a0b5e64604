// The operands and flags that describe a Document, shared by the viewer, `render` and `explain`.
#pragma once

#include "cli/command.h"
#include "document/document.h"

namespace fringe {

// `sheet` adds the flags that only shape a screenshot or a comparison.
enum class SceneFlags { view, sheet };

std::vector<Flag> scene_flags(SceneFlags which);

// Operands are textures (files or sample:NAME), or one scene (JSON, a screenshot, or lesson:NAME) and
// textures to replace its own. Flags apply on top. Reads no texture. Throws Error.
Document document_from(const Arguments& arguments);

}  // namespace fringe
