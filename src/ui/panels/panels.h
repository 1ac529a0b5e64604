// The parts of the window, one to a file.
#pragma once

#include "ui/kit/widgets.h"
#include "ui/workspace.h"

namespace fringe::ui {

void draw_menu_bar(Workspace& workspace, Rect area);
void draw_status_bar(Workspace& workspace, Rect area);

// The inspector, and its tabs, which draw at the cursor.
void draw_inspector(Workspace& workspace, Rect area);
void draw_pane_tab(Workspace& workspace);
void draw_scene_tab(Workspace& workspace);
void draw_texture_tab(Workspace& workspace);

// The panes, and what stands around them. The bands take their room out of `area`.
std::unique_ptr<Panel> make_stage();
ImVec2 stage_size_for(const Document& document);  // to hold panes of the sheet's size
void draw_pane_label(Workspace& workspace, std::size_t pane, Rect area);
void draw_note_band(Workspace& workspace, Rect& area);
void draw_compare_band(Workspace& workspace, Rect& area);

// The drawer under the panes, and its panels.
class DrawerHost {
public:
    float height(const Workspace& workspace, float room) const;
    void draw(Workspace& workspace, Rect area);

private:
    std::optional<Drawer> open_;
    std::unique_ptr<Panel> panel_;
    float share_ = 0;  // of the window's height, once the user has set it
};

std::unique_ptr<Panel> make_why_panel();
std::unique_ptr<Panel> make_loupe_panel();
std::unique_ptr<Panel> make_trace_panel();
std::unique_ptr<Panel> make_uploaded_panel();
std::unique_ptr<Panel> make_repair_panel();
std::unique_ptr<Panel> make_folder_panel();
std::unique_ptr<Panel> make_probe_panel();

// Shows `dialog`, or the workspace's next one.
void draw_dialog(Workspace& workspace, std::unique_ptr<Dialog>& dialog);
std::unique_ptr<Dialog> make_screenshot_dialog(const Workspace& workspace);
std::unique_ptr<Dialog> make_help_dialog();

}  // namespace fringe::ui
