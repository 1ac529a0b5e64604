// The system's own file dialog, where it has one.
#pragma once

#include <algorithm>
#include <functional>
#include <future>
#include <string>
#include <vector>

#include "core/text.h"

namespace fringe {

struct FileQuestion {
    enum class Kind { open, folder, save } kind = Kind::open;
    std::string title;
    std::vector<std::string> extensions;  // with their dots, in lower case
    Path folder;
    Path name;

    bool offers(const Path& file) const {
        return std::ranges::count(extensions, lowercase(path_text(file.extension()))) > 0;
    }
    // A name to save under that has none of the extensions gets the first.
    Path with_extension(Path file) const {
        if (kind == Kind::save && !offers(file)) file += extensions.front();
        return file;
    }
};

bool has_system_dialog();

// Opens over this thread's window, which goes on drawing. The answer is empty after Cancel. When saving, it
// names an existing file only if the user has agreed to replace that. `on_answer` runs on another thread.
std::future<Path> ask_system(const FileQuestion& question, const std::function<void()>& on_answer);

}  // namespace fringe
