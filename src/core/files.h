#pragma once

#include <cstdint>
#include <filesystem>
#include <span>

#include "core/bytes.h"

namespace fringe {

using Path = std::filesystem::path;

// Throws Error, naming the file and the cause, if it cannot be read or is larger than `max_size`.
Bytes read_file(const Path& path, std::uintmax_t max_size);

enum class Existing { replace, refuse };

// The file appears whole under its name or not at all. Replacing keeps the file's permissions and
// writes through symbolic links. Throws Error, naming the file and the cause.
void write_file(const Path& path, ByteView bytes, Existing existing = Existing::replace);

// True if both exist and are one file, by whatever links.
bool same_file(const Path& a, const Path& b);

// Where a chain of symbolic links ends, whether or not a file is there.
Path link_target(Path path);

}  // namespace fringe
