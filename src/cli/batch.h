// Works through many image files on all cores, within bounded memory.
#pragma once

#include <functional>
#include <span>
#include <string_view>

#include "core/files.h"

namespace fringe {

// Calls task(index) once for each file, several at a time unless they are large, and shows progress on
// standard error. What a task returns, unless it is empty, is printed there at once as an error.
void run_batch(std::span<const Path> files, const std::function<std::string(std::size_t index)>& task);

}  // namespace fringe
