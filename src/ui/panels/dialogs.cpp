#include "ui/panels/dialogs.h"

#include "ui/kit/imgui_versions.h"
#include "ui/kit/widgets.h"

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

bool Dialog::accept_or_cancel(Rect& row, std::string_view label, bool enabled) {
    Rect last = row.cut_right(px(90), px(6));
    finished |= button("dialog/cancel", "Cancel", at_right(row, px(90)));
    const Scope disabled = disabled_if(!enabled);
    return button("dialog/accept", label, at_right(last, px(90)), Look::primary);
}

void Dialogs::update() {
    take_answer();
    // The old one goes only now, when no draw list refers to its pictures any more.
    opening_ = next_ != nullptr;
    if (opening_) {
        if (dialog_ && dialog_->resumes && !dialog_->finished) suspended_ = std::move(dialog_);
        dialog_ = std::move(next_);
        ImGui::OpenPopup("dialog");
        request_frame();
    }
    if (dialog_) dialog_->update();
}

void Dialogs::draw() {
    if (!dialog_) return;
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    const ImVec2 size(std::min(px(dialog_->size.x), screen.x - px(16)),
                      std::min(px(dialog_->size.y), screen.y - px(16)));
    Rect area{std::floor((screen.x - size.x) / 2), std::floor((screen.y - size.y) / 2), size.x, size.y};
    if (!begin_dialog(area)) return dialog_.reset();
    name_rect("dialog", area);

    const bool list_open = ImGui::IsPopupOpen(nullptr, ImGuiPopupFlags_AnyPopupId);
    dialog_->finished |= !opening_ && !list_open && escape_pressed();
    area = area.inset(px(18), px(14));
    Rect heading = area.cut_top(control_height(), px(10));
    heading.width += px(6);
    dialog_->finished |= icon_button("dialog/close", Icon::close, "", at_right(heading));
    draw_text(heading, dialog_->title, color::text, Font::strong);
    dialog_->draw(area);
    if (dialog_->finished || (asked_ && !dialog_->resumes)) {
        if (dialog_->finished) dialog_->close();
        if (suspended_) next_ = std::move(suspended_);
        ImGui::CloseCurrentPopup();
        request_frame();
    }
    ImGui::EndPopup();
}

}  // namespace fringe::ui
