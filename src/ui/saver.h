// Writes files. Each call asks where unless it says otherwise, and writes on a worker.
#pragma once

#include "document/document.h"
#include "fix/repair_file.h"
#include "ui/model/uses.h"

namespace fringe::ui {

class Saver {
public:
    using Needs = Uses<Editor, Modes, Status, Jobs, AssetWatcher, Measurer, LoupeTracker, Opener, Dialogs>;

    explicit Saver(Needs ui) : ui_(ui) {}

    void save_scene() const;  // asks only the first time
    void save_scene_as() const;
    void quick_screenshot() const;  // to the first free fringe-NNN.png in the working directory
    void save_screenshot(const Document& document) const;
    void save_probe_card() const;

    // What the Repair drawer shows and save_repaired_texture writes.
    RepairFileOptions chosen_repair() const;
    void save_repaired_texture() const;

private:
    Needs ui_;
};

}  // namespace fringe::ui
