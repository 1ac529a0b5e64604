#include "ui/model/loupe_tracker.h"

#include "ui/model/editor.h"
#include "ui/model/edits.h"
#include "ui/model/measurer.h"
#include "ui/model/modes.h"

namespace fringe::ui {

std::optional<glm::ivec2> LoupeTracker::pixel() const {
    const Document& document = ui_.editor.document();
    const auto as_seen = [&](glm::ivec2 pixel, Size pane) {
        return same_spot(document.scene, ui_.panes.texture_size(), pixel, pane, ui_.panes.size());
    };
    if (document.loupe.mode == LoupeMode::fixed)
        return as_seen(document.loupe.pixel, document.sheet.pane_size);
    const Measurement* worst = nullptr;
    for (const std::size_t i : panes_in_view(document)) {
        const Measurement* one = ui_.measurer.pane(i).latest();
        if (one != nullptr && (worst == nullptr || one->error.max > worst->error.max)) worst = one;
    }
    if (worst == nullptr) return std::nullopt;
    return as_seen(worst->error.worst, {worst->picture.width(), worst->picture.height()});
}

void LoupeTracker::move_to(glm::ivec2 pixel) {
    Document& document = ui_.editor.document();
    const Size pane = document.sheet.pane_size = ui_.panes.size();
    document.loupe.mode = LoupeMode::fixed;
    document.loupe.pixel = {std::clamp(pixel.x, 0, pane.width - 1), std::clamp(pixel.y, 0, pane.height - 1)};
    seeking_worst_ = false;
}

void LoupeTracker::update() {
    const Measurement* measured = ui_.measurer.pane(ui_.editor.selected()).current();
    if (seeking_worst_ && measured != nullptr) move_to(measured->error.worst);
}

Document LoupeTracker::document_as_seen() const {
    Document seen = at_pane_size(ui_.editor.document(), ui_.panes.texture_size(), ui_.panes.size());
    const std::optional<glm::ivec2> spot = ui_.modes.loupe_open() ? pixel() : std::nullopt;
    seen.loupe.mode = spot ? LoupeMode::fixed : ui_.modes.loupe_open() ? LoupeMode::worst : LoupeMode::off;
    seen.loupe.pixel = spot.value_or(seen.loupe.pixel);
    return seen;
}

}  // namespace fringe::ui
