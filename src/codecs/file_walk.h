// Finds the images in a folder and the folders below it.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/files.h"

namespace fringe {

struct FoundFile {
    Path path;
    Path relative;      // below the folder that was named; just the name for a file named itself
    std::string error;  // if not empty, `path` is a folder that could not be listed
};

// Anything in `operands` that is not a folder is passed on as it is, to fail when read. Folders give the
// files with an image's extension, sorted by path. Symbolic links are followed, but no folder is entered
// twice and none that contains the starting folder. Left out: folders whose name starts with a dot,
// macOS's "._" files, and the folder `skip`.
std::vector<FoundFile> find_images(std::span<const Path> operands, const Path& skip = {});

}  // namespace fringe
