// The View, Inspect, Lessons and Help menus.
#include "document/lessons.h"
#include "ui/action_table.h"
#include "ui/model/edits.h"
#include "ui/opening.h"
#include "ui/panels/panels.h"
#include "world/camera.h"

namespace fringe::ui {
namespace {

void zoom_at_centre(W w, double factor) {
    const Size pane = w.pane_size();
    zoom_view(w.document.scene, factor, glm::dvec2(pane.width, pane.height) / 2.0, w.first_texture_size(),
              pane);
}

void next_background(W w) {
    Background& background = w.document.scene.background;
    const bool black = background == Background{BackgroundKind::color};
    if (black) {
        background.color = {255, 255, 255, 255};
    } else {
        const int next = static_cast<int>(background.kind) + 1;
        background = {background.kind < BackgroundKind::color ? static_cast<BackgroundKind>(next)
                                                              : BackgroundKind::terrain};
    }
}

void flip(W w) {
    if (std::exchange(w.document.comparison.mode, CompareMode::flip) != CompareMode::flip) return;
    const std::vector<std::size_t> pair = panes_in_view(w.document);
    w.selected = w.selected == pair.front() ? pair.back() : pair.front();
}

void add_compare_actions(ActionTable& table) {
    const auto mode = [&](const char* id, const char* label, const char* key, CompareMode which) -> Action& {
        Action& action = table.add(id, label, {key}, [=](W w) {
            CompareMode& current = w.document.comparison.mode;
            current = current == which ? CompareMode::grid : which;
        });
        action.checked = [=](ConstW w) { return w.document.comparison.mode == which; };
        return action;
    };
    table.group("View");
    mode("grid", "Side by side", "G", CompareMode::grid);
    mode("wipe", "Wipe", "W", CompareMode::wipe);
    mode("flip", "Flip", "Space", CompareMode::flip).run = flip;
    mode("error", "Error map", "E", CompareMode::error);
    table
        .add("alpha", "Destination alpha", {"A"},
             [](W w) {
                 PaneChannel& channel = w.document.comparison.channel;
                 channel = channel == PaneChannel::color ? PaneChannel::alpha : PaneChannel::color;
             })
        .checked = [](ConstW w) { return w.document.comparison.channel == PaneChannel::alpha; };
}

void add_stepping_actions(ActionTable& table) {
    const auto nudge = [&](const char* key, glm::ivec2 step) {
        table
            .key_only(fmt::format("loupe-{}", lowercase(key)), "Move the loupe", key,
                      [=](W w) {
                          if (const std::optional<glm::ivec2> pixel = w.loupe_pixel())
                              w.set_loupe_pixel(*pixel + step);
                      })
            .enabled = [](ConstW w) { return w.loupe_open(); };
    };
    nudge("Left", {-1, 0});
    nudge("Right", {1, 0});
    nudge("Up", {0, -1});
    nudge("Down", {0, 1});
    table.group("Inspect");
    table
        .add("next-file", "Next file in the folder", {"PageDown", "Right"},
             [](W w) { show_folder_file(w, w.folder_position + 1); })
        .enabled = [](ConstW w) { return w.folder && w.folder_position + 1 < w.folder->files.size(); };
    table
        .add("previous-file", "Previous file", {"PageUp", "Left"},
             [](W w) { show_folder_file(w, w.folder_position - 1); })
        .enabled = [](ConstW w) { return w.folder && w.folder_position > 0; };
}

}  // namespace

void add_view_actions(ActionTable& table) {
    table.group("View");
    table.add("fit", "Fit", {"F"}, [](W w) {
        w.dolly.reset();
        fit_view(w.document.scene);
    });
    table.add("actual-size", "Flat, at 100%", {"Ctrl+0"},
              [](W w) { show_actual_size(w.document.scene, w.first_texture_size(), w.pane_size()); });
    table.add("zoom-in", "Zoom in", {"+", "="}, [](W w) { zoom_at_centre(w, 2); });
    table.add("zoom-out", "Zoom out", {"-"}, [](W w) { zoom_at_centre(w, 0.5); });
    table.add("background", "Next background", {"B"}, next_background);
    add_compare_actions(table);
    table.group("View");
    table.flag("play", "Play wind and particles", {"P"}, &Workspace::playing).enabled = [](ConstW w) {
        return is_animated(w.document.scene);
    };
    Action& dolly = table.add("dolly", "Dolly from near to far", {"D"},
                              [](W w) { w.dolly = w.dolly ? std::nullopt : std::optional(0.0); });
    dolly.enabled = [](ConstW w) { return !kind_of(w.document.scene).planar; };
    dolly.checked = [](ConstW w) { return w.dolly.has_value(); };
    table.group("View");
    table.flag("inspector", "Inspector", {"I"}, &Workspace::inspector_open);
    table.flag("exact-size", "Panes at the scene's own size", {}, &Workspace::exact_size);
}

void add_inspect_actions(ActionTable& table) {
    const auto drawer = [&](const char* id, const char* label, std::vector<std::string> keys, Drawer which) {
        table
            .add(id, label, std::move(keys),
                 [=](W w) { w.drawer = w.drawer == which ? std::nullopt : std::optional(which); })
            .checked = [=](ConstW w) { return w.drawer == which; };
    };
    table.group("Inspect");
    drawer("why", "Why?", {"Y"}, Drawer::why);
    drawer("loupe", "Loupe and edge plot", {"L"}, Drawer::loupe);
    drawer("trace", "Trace a pixel", {"T"}, Drawer::trace);
    drawer("uploaded", "Uploaded texture and coverage", {"U"}, Drawer::uploaded);
    drawer("repair", "Repair, before and after", {"R"}, Drawer::repair);
    drawer("folder", "Folder", {}, Drawer::folder);
    drawer("probe", "Probe an engine", {}, Drawer::probe);
    table.key_only("dismiss", "Close the drawer", "Esc", [](W w) {
        if (w.message.is_error) {
            w.message = {};
        } else if (!std::exchange(w.picking_matte, false)) {
            w.drawer.reset();
        }
    });
    table.group("Inspect");
    table.add("worst", "Go to worst pixel", {"X"}, [](W w) {
        w.seeking_worst = true;
        if (!w.loupe_open()) w.drawer = Drawer::loupe;
    });
    table
        .add("eyedropper", "Pick the matte colour", {},
             [](W w) {
                 w.picking_matte = !w.picking_matte;
                 if (w.picking_matte) w.drawer = Drawer::repair;
             })
        .checked = [](ConstW w) { return w.picking_matte; };
    add_stepping_actions(table);
}

void add_help_actions(ActionTable& table) {
    const auto next_lesson = [](ConstW w) {
        return lesson_index(w.document) ? *lesson_index(w.document) + 1 : 0;
    };
    table.group("Lessons");
    table
        .add("next-lesson", "Next lesson", {"]"},
             [=](W w) { open_document(w, lessons()[next_lesson(w)].document); })
        .enabled = [=](ConstW w) { return next_lesson(w) < lessons().size(); };
    table
        .add("previous-lesson", "Previous lesson", {"["},
             [=](W w) { open_document(w, lessons()[next_lesson(w) - 2].document); })
        .enabled = [=](ConstW w) { return next_lesson(w) > 1; };
    table.group("Help");
    table.add("help", "Keys and mouse", {"?", "F1"}, [](W w) { w.next_dialog = make_help_dialog(); });
}

}  // namespace fringe::ui
