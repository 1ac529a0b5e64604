// Controls that several panels share.
#pragma once

#include "document/settings.h"
#include "ui/panels/panels.h"

namespace fringe::ui {

// Each runs an action of the table, and is named after it.
void action_button(Workspace& workspace, const char* id, std::string_view label, Look look = Look::plain,
                   float width = 0);
void action_icon(Workspace& workspace, const char* id, Icon icon);
void action_item(Workspace& workspace, const std::string& id);

// A list of names to choose from; items are named NAME/VALUE.
std::optional<std::string> choice_combo(const std::string& name, const std::vector<std::string>& values,
                                        const std::string& current, float width = 0,
                                        std::string_view tip = {});

// The control for one row of the settings table, alone or with its label.
void setting_control(Workspace& workspace, const Setting& setting, float width = 0);
void setting_row(Workspace& workspace, std::string_view key);
void background_combo(Workspace& workspace, const std::string& name, float width = 0);

// A file's name and a button to clear it. `set` is given the new path, or an empty one.
void image_field(Workspace& workspace, const std::string& name, const std::string& title, const Path& current,
                 const std::function<void(Document&, const Path&)>& set);

// What the selected pane's engine calls the cure; empty for other panes.
std::string engine_advice_for(const Workspace& workspace, Problem code);

// "2 best"
std::string numbered_title(const Document& document, std::size_t pane);

// In the middle of an area with nothing else to show. Leaves the cursor under it, for a button this wide.
void notice(Rect area, std::string_view words, float button_width = 0);

// For an answer that has not come: its error, its progress, or why it is waiting.
void waiting_notice(const Workspace& workspace, Rect area, const std::string& error,
                    std::optional<float> progress);

// Ends the eyedropper's use: this is the selected pane's matte colour.
void pick_matte(Workspace& workspace, Rgba8 color);

}  // namespace fringe::ui
