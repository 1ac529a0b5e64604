// Window space: device pixels from the window's top left.
#pragma once

#include <imgui.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace fringe::ui {

inline ImVec2 operator+(ImVec2 a, ImVec2 b) {
    return {a.x + b.x, a.y + b.y};
}

inline ImVec2 operator-(ImVec2 a, ImVec2 b) {
    return {a.x - b.x, a.y - b.y};
}

struct Rect {
    float x = 0;
    float y = 0;
    float width = 0;
    float height = 0;

    float right() const { return x + width; }
    float bottom() const { return y + height; }
    ImVec2 min() const { return {x, y}; }
    ImVec2 max() const { return {right(), bottom()}; }
    ImVec2 size() const { return {width, height}; }
    ImVec2 centre() const { return {x + width / 2, y + height / 2}; }

    Rect inset(float across, float down) const {
        return {x + across, y + down, std::max(width - 2 * across, 0.0F), std::max(height - 2 * down, 0.0F)};
    }

    // Each takes a strip off this rectangle, then a gap after it, and returns the strip.
    Rect cut_left(float amount, float gap = 0) {
        const Rect strip{x, y, std::min(amount, width), height};
        x += shrink(width, amount + gap);
        return strip;
    }
    Rect cut_right(float amount, float gap = 0) {
        const Rect strip{right() - std::min(amount, width), y, std::min(amount, width), height};
        shrink(width, amount + gap);
        return strip;
    }
    Rect cut_top(float amount, float gap = 0) {
        const Rect strip{x, y, width, std::min(amount, height)};
        y += shrink(height, amount + gap);
        return strip;
    }
    Rect cut_bottom(float amount, float gap = 0) {
        const Rect strip{x, bottom() - std::min(amount, height), width, std::min(amount, height)};
        shrink(height, amount + gap);
        return strip;
    }

    // Returns how much there was to take.
    static float shrink(float& side, float amount) {
        return std::min(amount, std::exchange(side, std::max(side - amount, 0.0F)));
    }
};

inline Rect last_item_rect() {
    const ImVec2 corner = ImGui::GetItemRectMin();
    return {corner.x, corner.y, ImGui::GetItemRectSize().x, ImGui::GetItemRectSize().y};
}

// From the cursor to the current window's far corner.
inline Rect remaining_rect() {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    return {corner.x, corner.y, ImGui::GetContentRegionAvail().x, ImGui::GetContentRegionAvail().y};
}

}  // namespace fringe::ui
