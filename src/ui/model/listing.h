// A folder as the file dialog shows it.
#pragma once

#include <string>
#include <vector>

#include "core/files.h"

namespace fringe::ui {

struct Entry {
    Path name;
    std::string key;  // the name in lower case
    bool is_folder = false;
};

struct Listing {
    Path folder;                 // absolute
    std::vector<Entry> entries;  // folders first, then by name
    std::string problem;
};

// An empty path is the working directory. Never throws.
Listing list_folder(const Path& folder);

// A typed or pasted path: relative to `folder`, absolute, from "~", or in quotes.
Path resolve_typed(std::string_view typed, const Path& folder);

}  // namespace fringe::ui
