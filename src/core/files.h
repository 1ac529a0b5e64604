// Reading and writing whole files.
#pragma once

#include <cstdint>
#include <span>

#include "core/bytes.h"
#include "core/file_system.h"

namespace fringe {

// Throws Error, naming the file and the cause, if it cannot be read or is larger than `max_size`.
Bytes read_file(const Path& path, std::uintmax_t max_size);

// A look inside a file: up to `count` bytes, and none if it cannot be read.
Bytes peek_file(const Path& path, std::size_t count, std::uint64_t offset = 0);

enum class Existing { replace, refuse };

// The file appears whole under its name or not at all. Replacing keeps the file's permissions and
// writes through symbolic links. Throws Error, naming the file and the cause.
void write_file(const Path& path, ByteView bytes, Existing existing = Existing::replace);

// With the folders above it. Throws Error.
void make_folder_for(const Path& file);

}  // namespace fringe
