// A Document as JSON text. Paths are written and read as they stand; scene_file.h resolves them.
#pragma once

#include "document/document.h"

namespace fringe {

inline constexpr int scene_format_version = 1;
inline constexpr std::size_t max_scene_bytes = 1 << 20;
inline constexpr int max_scene_depth = 16;

std::string format_scene(const Document& document);

// Takes UTF-8 or UTF-16, comments, and either path separator. Throws Error, naming `name` and the key.
Document parse_scene(ByteView bytes, std::string_view name);

// Whether the bytes begin as a scene does: with '{' or a comment.
bool looks_like_scene(ByteView bytes);

}  // namespace fringe
