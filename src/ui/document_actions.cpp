// The File and Edit menus.
#include "pipeline/export/code_export.h"
#include "ui/action_table.h"
#include "ui/model/edits.h"
#include "ui/opening.h"
#include "ui/panels/file_dialog.h"
#include "ui/panels/panels.h"
#include "ui/saving.h"

namespace fringe::ui {
namespace {

void open_one(W w, const Path& path) {
    open_paths(w, {path});
}

void add_texture(W w, const Path& path) {
    edit_images(w, [path](Document& document) {
        if (own_textures(document.scene).size() < max_textures)
            document.scene.textures.push_back({.path = path});
    });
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

}  // namespace

void add_file_actions(ActionTable& table) {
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
    table.add("save-repaired", "Save repaired texture…", {}, save_repaired_texture);
    table.group("File");
    table.add("screenshot", "Quick screenshot", {"S", "F12"}, quick_screenshot);
    table.add("export", "Screenshot…", {"Ctrl+E"}, [](W w) {
        w.playing = false;
        w.dolly.reset();
        w.next_dialog = make_screenshot_dialog(w);
    });
    table.group("File");
    table.add("quit", "Quit", {"Ctrl+Q"}, [](W w) { w.window.close(); });
}

void add_edit_actions(ActionTable& table) {
    const auto has_room = [](ConstW w) { return w.document.panes.size() < max_panes; };
    table.group("Edit");
    table
        .add("undo", "Undo", {"Ctrl+Z"},
             [](W w) {
                 w.history.undo(w.document);
                 find_place_in_folder(w);
             })
        .enabled = [](ConstW w) { return w.history.can_undo(w.document); };
    table
        .add("redo", "Redo", {"Ctrl+Shift+Z", "Ctrl+Y"},
             [](W w) {
                 w.history.redo(w.document);
                 find_place_in_folder(w);
             })
        .enabled = [](ConstW w) { return w.history.can_redo(w.document); };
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
    table.add("copy-gl", "Copy code for C and OpenGL", {"Ctrl+C"}, [](W w) {
        copy_text(w, export_code(w.pane().pipeline, CodeLanguage::gl, w.pane().preset), "C and OpenGL");
    });
    table.add("copy-webgl2", "Copy code for WebGL2", {}, [](W w) {
        copy_text(w, export_code(w.pane().pipeline, CodeLanguage::webgl2, w.pane().preset), "WebGL2");
    });
    table.add("copy-spec", "Copy the pane's spec", {},
              [](W w) { copy_text(w, pane_spec(w.pane()), "a spec for --pane"); });
}

}  // namespace fringe::ui
