// The frame that every dialog shares.
#include "ui/panels/panels.h"

namespace fringe::ui {
namespace {

bool begin_dialog(Rect rect) {
    ImGui::SetNextWindowPos(rect.min());
    ImGui::SetNextWindowSize(rect.size());
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, px(8));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowBorderSize, 1.0F);
    const bool open = ImGui::BeginPopupModal(
        "dialog", nullptr,
        ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PopStyleVar(2);
    return open;
}

}  // namespace

void draw_dialog(Workspace& workspace, std::unique_ptr<Dialog>& dialog) {
    // The old one goes only now, when no draw list refers to its pictures any more.
    const bool opening = workspace.next_dialog != nullptr;
    if (opening) {
        dialog = std::move(workspace.next_dialog);
        ImGui::OpenPopup("dialog");
        request_frame();
    }
    if (!dialog) return;
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    const ImVec2 size(std::min(px(dialog->size().x), screen.x - px(16)),
                      std::min(px(dialog->size().y), screen.y - px(16)));
    Rect area{std::floor((screen.x - size.x) / 2), std::floor((screen.y - size.y) / 2), size.x, size.y};
    if (!begin_dialog(area)) return dialog.reset();
    name_rect("dialog", area);

    const bool list_open = ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopupId);
    bool finished = !opening && !list_open && ImGui::IsKeyPressed(ImGui::GetKeyIndex(ImGuiKey_Escape), false);
    area = area.inset(px(18), px(14));
    Rect heading = area.cut_top(control_height());
    heading.width += px(6);
    place(heading.cut_right(control_height()));
    finished |= icon_button("dialog/close", Icon::close, "");
    draw_text(heading, dialog->title(), color::text, Font::strong);
    area.cut_top(px(10));
    finished |= !dialog->draw(workspace, area);
    if (finished) {
        dialog->close(workspace);
        ImGui::CloseCurrentPopup();
        request_frame();
    }
    ImGui::EndPopup();
}

}  // namespace fringe::ui
