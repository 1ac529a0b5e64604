// Scenes on disk: JSON files, and screenshots that carry one. Their paths are relative to the file.
#pragma once

#include "document/document.h"

namespace fringe {

// The JSON to store in `file`. It holds no absolute path.
std::string scene_text_for(const Document& document, const Path& file);

// Each throws Error, naming the file and the cause.
void save_scene(const Document& document, const Path& file, Existing existing = Existing::replace);

// Empty if the file is neither a scene nor a screenshot that carries one. Textures are not read.
std::optional<Document> read_scene_if_any(const Path& file);

// Throws Error if writing `output` would replace a file that the document shows.
void refuse_overwriting_inputs(const Document& document, const Path& output);

}  // namespace fringe
