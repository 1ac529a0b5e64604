// Works through many image files on all cores, within bounded memory.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "core/files.h"

namespace fringe {

// Calls task(index) once for each file, several at a time unless they are large, and shows progress on
// standard error. What a task throws is printed there at once. Returns each file's error; empty for none.
std::vector<std::string> run_batch(std::span<const Path> files,
                                   const std::function<void(std::size_t index)>& task);

}  // namespace fringe
