#include "document/lessons.h"
#include "document/loading/samples.h"
#include "ui/actions.h"
#include "ui/opening.h"
#include "ui/panels/parts.h"

namespace fringe::ui {
namespace {

const std::array<std::string, 7> menus{"File", "Edit", "View", "Inspect", "Samples", "Lessons", "Help"};

void list_recent_files(Workspace& workspace) {
    const std::vector<Path>& recent = workspace.preferences.recent;
    if (!recent.empty()) list_heading("Recent");
    for (std::size_t i = 0; i < recent.size(); ++i) {
        const Path shown = recent[i].has_filename() ? recent[i] : recent[i].parent_path();
        const std::string folder = display_name(shown.parent_path().filename());
        if (list_item(fmt::format("recent/{}", i + 1), {display_name(shown.filename()), folder})) {
            open_paths(workspace, {recent[i]});
        }
    }
}

void list_samples(Workspace& workspace) {
    const bool own = workspace.document.scene.textures.empty();
    if (list_item("sample/default",
                  {"default", "Palms, a splat, or smoke and flame, to suit the scene", own}))
        open_textures(workspace, {});
    list_heading("");
    bool teaching = false;
    for (const SampleTexture& sample : sample_textures()) {
        if (std::exchange(teaching, sample.for_teaching) != sample.for_teaching)
            list_heading("Test patterns");
        const bool shown = !own && workspace.source().builtin == sample.name;
        if (list_item("sample/" + sample.name, {sample.name, sample.summary, shown}))
            open_textures(workspace, {{sample.name}});
    }
}

void list_lessons(Workspace& workspace) {
    const std::optional<std::size_t> current = lesson_index(workspace.document);
    for (std::size_t i = 0; i < lessons().size(); ++i) {
        const Lesson& lesson = lessons()[i];
        const std::string& title = lesson.document.sheet.title;
        if (list_item("lesson/" + lesson.name, {title.empty() ? lesson.name : title, "", current == i})) {
            open_document(workspace, lesson.document);
        }
    }
}

void list_menu(Workspace& workspace, const std::string& menu) {
    if (menu == "Samples") return list_samples(workspace);
    if (menu == "Lessons") return list_lessons(workspace);
    bool first = true;
    for (const Action& action : actions()) {
        if (action.menu != menu || !action.in_menu) continue;
        if (action.id == "quit") list_recent_files(workspace);
        if (!std::exchange(first, false) && action.starts_group) list_heading("");
        action_item(workspace, action.id);
    }
}

void draw_menus(Workspace& workspace, Rect& bar) {
    const auto is_open = [](const std::string& menu) { return ImGui::IsPopupOpen(("menu/" + menu).c_str()); };
    const bool browsing = std::ranges::any_of(menus, is_open);
    for (const std::string& menu : menus) {
        const std::string name = "menu/" + menu;
        const Rect slot = bar.cut_left(text_width(menu) + px(16));
        place(slot);
        button(name, menu, is_open(menu) ? Look::plain : Look::flat, slot.width);
        const bool reached = browsing && ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenBlockedByPopup);
        if ((ImGui::IsItemActivated() || reached) && !is_open(menu)) ImGui::OpenPopup(name.c_str());
        if (!begin_list(name, px(200))) continue;
        list_menu(workspace, menu);
        end_list();
    }
}

void draw_tools(Workspace& workspace, Rect bar) {
    const auto slot = [&](float width, float space) {
        bar.cut_right(px(space));
        place(bar.cut_right(width));
        return width;
    };
    action_button(workspace, "why", "Why?", Look::plain, slot(button_width("Why?"), 0));
    action_button(workspace, "loupe", "Loupe", Look::plain, slot(button_width("Loupe"), 6));
    const std::vector<std::string> modes{"Grid", "Wipe", "Flip", "Error"};
    slot(segmented_width(modes), 14);
    segmented_enum("compare", modes, workspace.document.comparison.mode);
    background_combo(workspace, "background", slot(px(96), 14));
    const Setting& scene = find_setting("scene");
    if (const auto chosen = choice_combo("scene", scene.values, scene.get(workspace.document),
                                         slot(px(96), 6), "Scene. " + scene.help)) {
        scene.set(workspace.document, *chosen, scene.label);
        // A camera placed for one layout shows nothing useful of another.
        workspace.document.scene.orbit = {};
    }
}

}  // namespace

void draw_menu_bar(Workspace& workspace, Rect area) {
    begin_region("menu-bar", area);
    fill(area.cut_bottom(1), color::line);
    area.cut_left(px(8));
    area.cut_right(px(14));
    draw_menus(workspace, area);
    draw_tools(workspace, area);
    end_region();
}

}  // namespace fringe::ui
