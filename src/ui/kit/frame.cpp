#include "ui/kit/frame.h"

#include <chrono>
#include <utility>

namespace fringe::ui {
namespace {

FrameNotes notes;

}  // namespace

double now() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

void request_frame(double delay) {
    const double time = now() + delay;
    notes.next_frame = std::min(notes.next_frame.value_or(time), time);
}

void name_rect(const std::string& name, Rect rect) {
    notes.rects[name] = rect;
}

void name_item(const std::string& name) {
    const ImVec2 centre = last_item_rect().centre();
    if (ImGui::IsRectVisible(centre, centre + ImVec2(1, 1))) name_rect(name, last_item_rect());
}

FrameNotes take_frame_notes() {
    return std::exchange(notes, {});
}

}  // namespace fringe::ui
