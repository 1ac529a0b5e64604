// What the viewer remembers between runs.
#pragma once

#include "document/scene.h"

namespace fringe::ui {

struct Preferences {
    static constexpr std::size_t most_recent = 8;

    Size window{1280, 720};  // at 100% scale
    bool maximized = false;
    std::vector<Path> recent;  // absolute, newest first
    std::string problem;       // why the file could not be used

    void add_recent(const Path& path);
};

// Empty if the environment names none.
Path home_folder();

// In the platform's config folder; empty if there is none.
Path preferences_file();

// Never throws: a damaged or newer file gives the defaults and a `problem`.
Preferences load_preferences(const Path& file);

// Keeps keys that it does not know, and leaves a damaged or newer file alone. Throws Error.
void save_preferences(const Preferences& preferences, const Path& file);

}  // namespace fringe::ui
