#include "ui/panels/panels.h"

namespace fringe::ui {
namespace {

struct DrawerTab {
    const char* label;
    std::unique_ptr<Panel> (*make)();
};

// In the order of Drawer.
constexpr std::array<DrawerTab, 7> drawer_tabs{{{"Why?", make_why_panel},
                                                {"Loupe", make_loupe_panel},
                                                {"Trace", make_trace_panel},
                                                {"Uploaded", make_uploaded_panel},
                                                {"Repair", make_repair_panel},
                                                {"Folder", make_folder_panel},
                                                {"Probe", make_probe_panel}}};

}  // namespace

float DrawerHost::height(const Workspace& workspace, float room) const {
    if (!workspace.drawer) return 0;
    const float usual = workspace.drawer == Drawer::folder ? px(190) : std::max(px(262), room * 0.3F);
    const float wanted = share_ > 0 ? share_ * ImGui::GetIO().DisplaySize.y : usual;
    return std::floor(std::max(std::min(std::max(wanted, px(170)), room - px(220)), room / 4));
}

void DrawerHost::draw(Workspace& workspace, Rect area) {
    if (std::exchange(open_, workspace.drawer) != workspace.drawer) {
        panel_ = open_ ? drawer_tabs.at(static_cast<std::size_t>(*open_)).make() : nullptr;
        request_frame();
    }
    // It gets its room in the frame after a click on a pane opens it.
    if (!open_ || area.height < 1) return;
    const int shown = static_cast<int>(*open_);

    begin_region("drawer", area);
    fill(Rect(area).cut_top(1), color::line);
    hit_area("drawer/edge", Rect(area).cut_top(px(5)));
    if (ImGui::IsItemHovered() || ImGui::IsItemActive()) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeNS);
    if (ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left)) {
        share_ = std::max((area.bottom() - ImGui::GetIO().MousePos.y) / ImGui::GetIO().DisplaySize.y, 0.01F);
    }

    Rect bar = area.cut_top(px(34));
    fill(Rect(bar).cut_bottom(1), color::line);
    bar = bar.inset(px(6), 0);
    place(bar.cut_right(control_height()));
    if (icon_button("drawer/close", Icon::close, "Close (Esc)")) workspace.drawer.reset();
    std::vector<std::string> labels(drawer_tabs.size());
    std::ranges::transform(drawer_tabs, labels.begin(), &DrawerTab::label);
    if (int tab = shown; tabs("drawer", bar, labels, tab)) workspace.drawer = static_cast<Drawer>(tab);

    ImGui::PushID(shown);
    panel_->draw(workspace, area.inset(px(16), px(10)));
    ImGui::PopID();
    end_region();
}

}  // namespace fringe::ui
