#include "ui/model/listing.h"
#include "ui/model/preferences.h"
#include "ui/panels/parts.h"

namespace fringe::ui {
namespace {

namespace fs = std::filesystem;

struct Request {
    Status& status;
    Path& last_folder;
    Wanted wanted = Wanted::anything;
    std::vector<std::string> extensions;  // not empty when saving
    Dialogs::Use use;
    SaveOptions options;
};

bool is_folder(const Path& path) {
    std::error_code ignored;
    return fs::is_directory(path, ignored);
}

class FileDialog : public Dialog {
public:
    FileDialog(std::string heading, Request request, const Path& folder, const Path& name)
        : Dialog(std::move(heading), {680, 480 + request.options.height}), request_(std::move(request)) {
        enter(folder);
        pick(name);
    }

    void draw(Rect area) override {
        const Rect footer = area.cut_bottom(control_height(), px(10));
        const Rect options = area.cut_bottom(px(request_.options.height));
        const Rect name = area.cut_bottom(control_height(), px(10));
        if (const Scope disabled = disabled_if(!replacing_.empty())) {
            draw_location(area.cut_top(control_height(), px(8)));
            draw_entries(area);
            draw_name(name);
            if (request_.options.draw) draw_options(options);
        }
        replacing_.empty() ? draw_footer(footer) : draw_confirmation(footer);
    }

private:
    bool saving() const { return !request_.extensions.empty(); }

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
        if (entry.is_folder || show_all_) return true;
        const std::string extension = lowercase(entry.name.extension().string());
        if (saving()) return std::ranges::count(request_.extensions, extension) > 0;
        if (request_.wanted == Wanted::atlas)
            return extension == ".json" || extension == ".atlas" || extension == ".txt";
        return has_image_extension(entry.name) ||
               (request_.wanted == Wanted::anything && (extension == ".json" || is_model_path(entry.name)));
    }

    void finish(const Path& path, Existing existing) {
        request_.last_folder = listing_.folder;
        request_.status.attempt([&] { request_.use(path, existing); });
        finished = true;
    }

    void accept_for_saving(Path path) {
        if (std::ranges::count(request_.extensions, lowercase(path.extension().string())) == 0)
            path += request_.extensions.front();
        if (!is_folder(path.parent_path())) {
            problem_ = "There is no folder " + display_name(path.parent_path());
        } else if (is_there(path)) {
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
            if (request_.wanted == Wanted::folder) return finish(path, Existing::refuse);
            if (!typed_.empty()) enter(path);
        } else if (saving()) {
            accept_for_saving(path);
        } else if (!is_there(path) || request_.wanted == Wanted::folder) {
            problem_ = fmt::format("There is no {} {}", request_.wanted == Wanted::folder ? "folder" : "file",
                                   display_name(path));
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
                  entry.is_folder || request_.wanted != Wanted::folder ? color::text : color::faint);
        return ImGui::IsItemClicked();
    }

    void click(const Entry& entry) {
        const bool twice = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
        if (entry.is_folder && twice) return enter(listing_.folder / entry.name);
        if (entry.is_folder ? saving() : request_.wanted == Wanted::folder) return;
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
        request_.options.draw(area, resolve_typed(typed_, {}));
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
        if (request_.extensions.size() > 1) {
            draw_caption(row, "The name's ending sets the format: " + join(request_.extensions, " "),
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

    Request request_;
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

Path Dialogs::starting_folder() const {
    return last_folder_.empty() ? ui_.editor.source().path.parent_path() : last_folder_;
}

void Dialogs::ask_for_file(std::string title, Wanted wanted, std::function<void(const Path&)> use) {
    const auto open = [use = std::move(use)](const Path& path, Existing) { use(path); };
    const Request request{ui_.status, last_folder_, wanted, {}, open};
    show(std::make_unique<FileDialog>(std::move(title), request, starting_folder(), Path()));
}

void Dialogs::ask_where_to_save(std::string title, const Path& suggestion,
                                std::vector<std::string> extensions, Use use, SaveOptions options) {
    const Request request{ui_.status,     last_folder_,      {}, std::move(extensions),
                          std::move(use), std::move(options)};
    const Path folder = suggestion.has_parent_path() ? suggestion.parent_path() : starting_folder();
    show(std::make_unique<FileDialog>(std::move(title), request, folder, suggestion.filename()));
}

}  // namespace fringe::ui
