#include "ui/actions.h"

#include "scene/camera.h"
#include "scene/lessons.h"
#include "ui/kit/frame.h"
#include "ui/model/edits.h"
#include "ui/opening.h"
#include "ui/panels/file_dialog.h"
#include "ui/panels/panels.h"
#include "ui/saving.h"

namespace fringe::ui {
namespace {

using W = Workspace&;
using ConstW = const Workspace&;

class Table {
public:
    std::vector<Action> rows;

    void group(std::string menu) {
        menu_ = std::move(menu);
        starts_group_ = true;
    }

    Action& add(std::string id, std::string label, std::vector<std::string> keys,
                std::function<void(W)> run) {
        return rows.emplace_back(Action{menu_,
                                        std::move(id),
                                        std::move(label),
                                        std::move(keys),
                                        std::move(run),
                                        {},
                                        {},
                                        std::exchange(starts_group_, false)});
    }

    Action& key_only(std::string id, const std::string& family, std::string key, std::function<void(W)> run) {
        Action& action = add(std::move(id), family, {std::move(key)}, std::move(run));
        action.in_menu = false;
        action.family = family;
        return action;
    }

    Action& flag(std::string id, std::string label, std::vector<std::string> keys, bool Workspace::*member) {
        Action& action =
            add(std::move(id), std::move(label), std::move(keys), [=](W w) { w.*member = !(w.*member); });
        action.checked = [=](ConstW w) { return w.*member; };
        return action;
    }

private:
    std::string menu_;
    bool starts_group_ = false;
};

void open_one(W w, const Path& path) {
    open_paths(w, {path});
}

void add_texture(W w, const Path& path) {
    edit_images(w, [path](Document& document) {
        if (own_textures(document.scene).size() < max_textures)
            document.scene.textures.push_back({.path = path});
    });
}

void add_file_actions(Table& table) {
    table.group("File");
    table.add("open", "Open…", {"Ctrl+O"}, [](W w) { ask_for_file(w, "Open", Wanted::anything, open_one); });
    table.add("open-folder", "Open folder…", {"Ctrl+Shift+O"},
              [](W w) { ask_for_file(w, "Open folder", Wanted::folder, open_one); });
    table.add("open-screenshot", "Open scene from screenshot…", {},
              [](W w) { ask_for_file(w, "Open scene from screenshot", Wanted::image, open_scene); });
    table
        .add("add-texture", "Add a texture to the scene…", {},
             [](W w) { ask_for_file(w, "Add a texture", Wanted::image, add_texture); })
        .enabled = [](ConstW w) { return w.document.scene.textures.size() < max_textures; };
    table.add("reload", "Reload", {"Ctrl+R"}, [](W w) { w.watcher.read_again(); });
    table.group("File");
    table.add("save", "Save scene", {"Ctrl+S"}, save_scene_file);
    table.add("save-as", "Save scene as…", {"Ctrl+Shift+S"}, save_scene_as);
    table.add("save-repaired", "Save repaired texture…", {},
              [](W w) { save_repaired_texture(w, default_repair()); });
    table.group("File");
    table.add("screenshot", "Quick screenshot", {"S", "F12"}, quick_screenshot);
    table.add("export", "Screenshot…", {"Ctrl+E"}, [](W w) { w.next_dialog = make_screenshot_dialog(w); });
    table.group("File");
    table.add("quit", "Quit", {"Ctrl+Q"}, [](W w) { w.window.close(); });
}

void add_pane_after_selected(W w, const Pane& pane) {
    insert_pane(w.document, w.selected + 1, pane);
    w.select_pane(w.selected + 1);
}

void move_pane(W w, std::size_t to) {
    std::swap(w.pane(), w.document.panes[to]);
    w.select_pane(to);
}

void copy_text(W w, const std::string& text, std::string_view what) {
    ImGui::SetClipboardText(text.c_str());
    w.say(fmt::format("Copied pane {} as {}", w.selected + 1, what));
}

void add_edit_actions(Table& table) {
    const auto has_room = [](ConstW w) { return w.document.panes.size() < max_panes; };
    table.group("Edit");
    table.add("undo", "Undo", {"Ctrl+Z"}, [](W w) { w.history.undo(w.document); }).enabled = [](ConstW w) {
        return w.history.can_undo(w.document);
    };
    table.add("redo", "Redo", {"Ctrl+Shift+Z", "Ctrl+Y"}, [](W w) { w.history.redo(w.document); }).enabled =
        [](ConstW w) { return w.history.can_redo(w.document); };
    table.group("Edit");
    table.add("add-pane", "Add a pane", {"N"}, [](W w) { add_pane_after_selected(w, parse_pane("naive")); })
        .enabled = has_room;
    table
        .add("add-reference", "Add a reference pane", {},
             [](W w) { add_pane_after_selected(w, parse_pane("reference")); })
        .enabled = has_room;
    table
        .add("duplicate-pane", "Duplicate the pane", {"Ctrl+D"},
             [](W w) { add_pane_after_selected(w, w.pane()); })
        .enabled = has_room;
    table.add("remove-pane", "Remove the pane", {"Delete"}, [](W w) { remove_pane(w.document, w.selected); })
        .enabled = [](ConstW w) { return w.document.panes.size() > 1; };
    table.add("pane-left", "Move the pane left", {}, [](W w) { move_pane(w, w.selected - 1); }).enabled =
        [](ConstW w) { return w.selected > 0; };
    table.add("pane-right", "Move the pane right", {}, [](W w) { move_pane(w, w.selected + 1); }).enabled =
        [](ConstW w) { return w.selected + 1 < w.document.panes.size(); };
    for (std::size_t i = 0; i < max_panes; ++i) {
        table.key_only(fmt::format("select-{}", i + 1), "Select a pane", std::to_string(i + 1),
                       [i](W w) { w.select_pane(i); });
    }
    table.group("Edit");
    table.add("copy-spec", "Copy the pane's spec", {},
              [](W w) { copy_text(w, pane_spec(w.pane()), "a spec for --pane"); });
}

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

void add_compare_actions(Table& table) {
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

void add_view_actions(Table& table) {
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
    dolly.enabled = [](ConstW w) { return w.document.scene.layout != Layout::flat; };
    dolly.checked = [](ConstW w) { return w.dolly.has_value(); };
    table.group("View");
    table.flag("inspector", "Inspector", {"I"}, &Workspace::inspector_open);
    table.flag("exact-size", "Panes at the scene's own size", {}, &Workspace::exact_size);
}

void add_stepping_actions(Table& table) {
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

void add_inspect_actions(Table& table) {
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

void add_help_actions(Table& table) {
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

void run(Workspace& workspace, const Action& action) {
    workspace.history.commit(workspace.document);
    workspace.attempt([&] { action.run(workspace); });
    workspace.selected = std::min(workspace.selected, workspace.document.panes.size() - 1);
    request_frame();
}

}  // namespace

std::span<const Action> actions() {
    static const std::vector<Action> rows = [] {
        Table table;
        add_file_actions(table);
        add_edit_actions(table);
        add_view_actions(table);
        add_inspect_actions(table);
        add_help_actions(table);
        return table.rows;
    }();
    return rows;
}

const Action& find_action(std::string_view id) {
    for (const Action& action : actions()) {
        if (action.id == id) return action;
    }
    throw std::logic_error("no action named " + std::string(id));
}

bool is_enabled(const Action& action, const Workspace& workspace) {
    return !action.enabled || action.enabled(workspace);
}

std::string label_with_key(std::string_view id) {
    const Action& action = find_action(id);
    return action.keys.empty() ? action.label : fmt::format("{} ({})", action.label, action.keys.front());
}

void run_action(Workspace& workspace, std::string_view id) {
    if (is_enabled(find_action(id), workspace)) run(workspace, find_action(id));
}

void run_shortcut(Workspace& workspace, const std::string& key) {
    for (const Action& action : actions()) {
        if (std::ranges::count(action.keys, key) > 0 && is_enabled(action, workspace))
            return run(workspace, action);
    }
}

}  // namespace fringe::ui
