#include "document/lessons.h"
#include "document/loading/samples.h"
#include "ui/panels/parts.h"

namespace fringe::ui {
namespace {

void list_recent_files(MenuUses ui) {
    const std::vector<Path>& recent = ui.opener.recent();
    if (!recent.empty()) list_heading("Recent");
    for (std::size_t i = 0; i < recent.size(); ++i) {
        const Path shown = recent[i].has_filename() ? recent[i] : recent[i].parent_path();
        const std::string folder = display_name(shown.parent_path().filename());
        if (list_item(fmt::format("recent/{}", i + 1), {display_name(shown.filename()), folder}))
            ui.opener.open_paths({recent[i]});
    }
}

void list_samples(MenuUses ui) {
    const bool own = ui.editor.scene().textures.empty();
    if (list_item("sample/default",
                  {"default", "Palms, a splat, or smoke and flame, to suit the scene", own}))
        ui.opener.open_textures({});
    list_heading("");
    bool teaching = false;
    for (const SampleTexture& sample : sample_textures()) {
        if (std::exchange(teaching, sample.for_teaching) != sample.for_teaching)
            list_heading("Test patterns");
        const bool shown = !own && ui.editor.source().builtin == sample.name;
        if (list_item("sample/" + sample.name, {sample.name, sample.summary, shown}))
            ui.opener.open_textures({{sample.name}});
    }
}

void list_lessons(MenuUses ui) {
    const std::optional<std::size_t> current = ui.editor.lesson();
    for (std::size_t i = 0; i < lessons().size(); ++i) {
        const Lesson& lesson = lessons()[i];
        const std::string& title = lesson.document.sheet.title;
        if (list_item("lesson/" + lesson.name, {title.empty() ? lesson.name : title, "", current == i}))
            ui.opener.open_lesson(i);
    }
}

void list_menu(MenuUses ui, Menu menu) {
    if (menu == Menu::samples) return list_samples(ui);
    if (menu == Menu::lessons) return list_lessons(ui);
    bool first = true;
    for (const Action& action : ui.actions.all()) {
        if (action.menu != menu || !action.run) continue;
        if (action.id == "quit") list_recent_files(ui);
        if (!std::exchange(first, false) && action.starts_group) list_heading("");
        action_item(ui.actions, action.id);
    }
}

void draw_menus(MenuUses ui, Rect& bar) {
    const auto is_open = [](const std::string& menu) { return ImGui::IsPopupOpen(("menu/" + menu).c_str()); };
    const Labels menus = menu_names.all();
    const bool browsing = std::ranges::any_of(menus, is_open);
    for (std::size_t i = 0; i < menus.size(); ++i) {
        const std::string& menu = menus[i];
        const std::string name = "menu/" + menu;
        button(name, menu, at_left(bar, text_width(menu) + px(16)), is_open(menu) ? Look::plain : Look::flat);
        const bool reached = browsing && ImGui::IsItemHovered(ImGuiHoveredFlags_AllowWhenBlockedByPopup);
        if ((ImGui::IsItemActivated() || reached) && !is_open(menu)) ImGui::OpenPopup(name.c_str());
        if (const Scope list = drop_list(name, px(200))) list_menu(ui, static_cast<Menu>(i));
    }
}

void draw_tools(MenuUses ui, Rect bar) {
    action_button(ui.actions, "why", "Why?", at_right(bar, 0, px(6)));
    action_button(ui.actions, "loupe", "Loupe", at_right(bar, 0, px(14)));
    choose("compare", {"Grid", "Wipe", "Flip", "Error", "Diff"}, ui.editor.document().comparison.mode,
           at_right(bar, 0, px(14)));
    const float combo_width = std::min(px(96), std::floor(bar.width / 2) - px(3));
    ui.settings.background_combo("background", at_right(bar, combo_width, px(6)));
    const Setting& scene = find_setting("scene");
    if (const auto chosen = choice_combo("scene", scene.values, scene.get(ui.editor.document()),
                                         at_right(bar, combo_width), "Scene. " + scene.help)) {
        scene.set(ui.editor.document(), *chosen, scene.label);
        // A camera placed for one layout shows nothing useful of another.
        ui.editor.scene().orbit = {};
    }
}

}  // namespace

void draw_menu_bar(MenuUses ui, Rect area) {
    const Scope bar = region("menu-bar", area);
    fill(area.cut_bottom(1), color::line);
    area.cut_left(px(8));
    area.cut_right(px(14));
    draw_menus(ui, area);
    draw_tools(ui, area);
}

}  // namespace fringe::ui
