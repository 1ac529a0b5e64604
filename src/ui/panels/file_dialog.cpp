// Fringe's own file dialog, for systems that have none.
#include "ui/model/listing.h"
#include "ui/model/preferences.h"
#include "ui/panels/parts.h"

namespace fringe::ui {
namespace {

class FileDialog : public Dialog {
public:
    FileDialog(FileQuestion question, Dialogs::Use use, SaveOptions options)
        : Dialog(question.title, {680, 480 + options.height}),
          question_(std::move(question)),
          use_(std::move(use)),
          options_(std::move(options)) {
        enter(question_.folder);
        pick(question_.name);
    }

    void draw(Rect area) override {
        const Rect footer = area.cut_bottom(control_height(), px(10));
        const Rect options = area.cut_bottom(px(options_.height));
        const Rect name = area.cut_bottom(control_height(), px(10));
        if (const Scope disabled = disabled_if(!replacing_.empty())) {
            draw_location(area.cut_top(control_height(), px(8)));
            draw_entries(area);
            draw_name(name);
            if (options_.draw) draw_options(options);
        }
        replacing_.empty() ? draw_footer(footer) : draw_confirmation(footer);
    }

private:
    bool saving() const { return question_.kind == FileQuestion::Kind::save; }
    bool wants_folder() const { return question_.kind == FileQuestion::Kind::folder; }

    void enter(const Path& folder) {
        listing_ = list_folder(folder);
        problem_ = listing_.problem;
        scroll_to_top_ = true;
        pick(saving() ? picked_ : Path());
    }

    // The field shows a name made fit to read, so the real one is kept beside it.
    void pick(const Path& name) {
        picked_ = name;
        typed_ = display_name(name);
        focus_name_ = true;
    }

    bool typed_is_picked() const { return typed_ == display_name(picked_); }

    bool is_offered(const Entry& entry) const {
        const std::string filter = saving() || typed_is_picked() ? "" : lowercase(typed_);
        if (entry.key.starts_with('.') && !show_all_ && !filter.starts_with('.')) return false;
        if (filter.find_first_of("/\\~") == std::string::npos && entry.key.find(filter) == std::string::npos)
            return false;
        return entry.is_folder || show_all_ || question_.offers(entry.name);
    }

    void finish(const Path& path, Existing existing) {
        use_(path, existing);
        finished = true;
    }

    void accept_for_saving(const Path& path) {
        if (!is_folder(path.parent_path())) {
            problem_ = "There is no folder " + display_name(path.parent_path());
        } else if (is_taken(path)) {
            replacing_ = path;
        } else {
            finish(path, Existing::refuse);
        }
    }

    void accept() {
        const Path path =
            typed_is_picked() ? listing_.folder / picked_ : resolve_typed(typed_, listing_.folder);
        focus_name_ = true;
        if (is_folder(path)) {
            if (wants_folder()) return finish(path, Existing::refuse);
            if (!typed_.empty()) enter(path);
        } else if (saving()) {
            accept_for_saving(question_.with_extension(path));
        } else if (!is_taken(path) || wants_folder()) {
            problem_ =
                fmt::format("There is no {} {}", wants_folder() ? "folder" : "file", display_name(path));
        } else {
            finish(path, Existing::refuse);
        }
    }

    void draw_location(Rect row) {
        if (button("dialog/working", "Working folder", at_right(row), Look::flat)) enter(".");
        if (button("dialog/home", "Home", at_right(row), Look::flat)) enter(home_folder());
        if (icon_button("dialog/up", Icon::up, "The folder above", at_left(row, 0, px(8)), Look::plain))
            enter(listing_.folder.parent_path());
        // The end of a long path says the most.
        std::u32string shown = decode_utf8(display_name(listing_.folder));
        while (shown.size() > 8 && text_width(encode_utf8(shown)) > row.width - px(8))
            shown.replace(0, 4, U"…");
        draw_text(row, encode_utf8(shown), color::muted);
    }

    void draw_entries(Rect area) {
        std::vector<const Entry*> offered;
        for (const Entry& entry : listing_.entries) {
            if (is_offered(entry)) offered.push_back(&entry);
        }
        fill(area, color::chrome, px(4));
        const Scope entries = scroll("dialog/entries", area, {px(4), px(4)});
        if (std::exchange(scroll_to_top_, false)) ImGui::SetScrollY(0);
        const Scope spacing = item_spacing(0, 0);
        std::optional<Entry> clicked;
        ImGuiListClipper clipper;
        clipper.Begin(static_cast<int>(offered.size()), px(24));
        while (clipper.Step()) {
            for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
                if (draw_entry(*offered[i], i)) clicked = *offered[i];
            }
        }
        if (clicked) click(*clicked);
    }

    bool draw_entry(const Entry& entry, int index) const {
        Rect row = remaining_rect();
        row.height = px(24);
        hit_area(fmt::format("entry/{}", index + 1), row);
        const bool chosen = typed_is_picked() && entry.name == picked_;
        fill(row, chosen ? color::accent_wash : ImGui::IsItemHovered() ? color::field : 0, px(4));
        draw_icon(row.cut_left(px(30)), entry.is_folder ? Icon::folder : Icon::none, color::muted);
        draw_text(row, display_name(entry.name),
                  entry.is_folder || !wants_folder() ? color::text : color::faint);
        return ImGui::IsItemClicked();
    }

    void click(const Entry& entry) {
        const bool twice = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
        if (entry.is_folder && twice) return enter(listing_.folder / entry.name);
        if (entry.is_folder ? saving() : wants_folder()) return;
        // Picking clears the filter, so another row may be under the second click.
        if (twice && !picked_.empty()) return accept();
        pick(entry.name);
    }

    void draw_name(Rect row) {
        const Scope name_row = scroll("dialog/name-row", row);
        if (focus_name_ && replacing_.empty() && !ImGui::IsAnyMouseDown()) {
            ImGui::SetWindowFocus();  // ImGui 1.90.1 looks for the field only in the focused window
            ImGui::SetKeyboardFocusHere();
            focus_name_ = false;
            focusing_frames_ = 0;
        }
        if (!ImGui::GetIO().WantTextInput && focusing_frames_++ < 4) request_frame();
        const std::string before = typed_;
        const bool entered = text_field(
            "dialog/name", typed_, saving() ? "A name or a path" : "Type to filter, or a whole path",
            ImGuiInputTextFlags_EnterReturnsTrue | ImGuiInputTextFlags_AutoSelectAll);
        if (typed_ != before) problem_.clear();
        if (entered) accept();
    }

    void draw_options(Rect area) {
        area.cut_top(px(10));
        const Scope strip = scroll("dialog/options", area);
        options_.draw(area, resolve_typed(typed_, {}));
        // Typing goes on after a click here.
        focus_name_ |= ImGui::IsWindowHovered() && ImGui::IsMouseReleased(ImGuiMouseButton_Left);
    }

    void draw_footer(Rect row) {
        if (accept_or_cancel(row, saving() ? "Save" : "Open")) accept();
        row.cut_right(px(8));
        if (!problem_.empty()) {
            name_rect("dialog/problem", row);
            return draw_caption(row, problem_, color::error);
        }
        ImGui::SetCursorScreenPos(row.cut_left(px(130)).inset(0, px(3)).min());
        checkbox("dialog/all", "All files", show_all_);
        if (saving() && question_.extensions.size() > 1) {
            draw_caption(row, "The name's ending sets the format: " + join(question_.extensions, " "),
                         color::faint);
        }
    }

    void draw_confirmation(Rect row) {
        // This one is where Save was, so that a double click replaces nothing.
        const bool kept = button("dialog/keep", "Keep it", at_right(row, px(90), px(6)), Look::primary);
        if (button("dialog/replace", "Replace", at_right(row, px(90)))) finish(replacing_, Existing::replace);
        draw_text(row, display_name(replacing_.filename()) + " exists already.", color::warning);
        if (kept) replacing_.clear();
    }

    FileQuestion question_;
    Dialogs::Use use_;
    SaveOptions options_;
    Listing listing_;
    std::string typed_;
    Path picked_;
    Path replacing_;
    std::string problem_;
    bool show_all_ = false;
    bool focus_name_ = true;
    int focusing_frames_ = 0;  // ImGui takes a few frames to move the focus
    bool scroll_to_top_ = false;
};

}  // namespace

std::unique_ptr<Dialog> make_file_dialog(FileQuestion question, Dialogs::Use use, SaveOptions options) {
    return std::make_unique<FileDialog>(std::move(question), std::move(use), std::move(options));
}

}  // namespace fringe::ui
