#include "ui/panels/file_dialog.h"

#include "ui/model/listing.h"
#include "ui/panels/parts.h"

namespace fringe::ui {
namespace {

namespace fs = std::filesystem;

struct Request {
    std::string title;
    Wanted wanted = Wanted::anything;
    std::vector<std::string> extensions;  // not empty when saving
    std::function<void(Workspace&, const Path&, Existing)> use;
};

bool is_folder(const Path& path) {
    std::error_code ignored;
    return fs::is_directory(path, ignored);
}

bool is_there(const Path& path) {
    std::error_code ignored;
    return fs::exists(fs::symlink_status(path, ignored));
}

class FileDialog : public Dialog {
public:
    FileDialog(Request request, const Path& folder, const Path& name) : request_(std::move(request)) {
        enter(folder);
        pick(name);
    }

    std::string title() const override { return request_.title; }
    ImVec2 size() const override { return {680, 480}; }

    bool draw(Workspace& workspace, Rect area) override {
        const Rect footer = area.cut_bottom(control_height());
        area.cut_bottom(px(10));
        const Rect name = area.cut_bottom(control_height());
        area.cut_bottom(px(10));
        ImGui::BeginDisabled(!replacing_.empty());
        draw_location(area.cut_top(control_height()));
        area.cut_top(px(8));
        draw_entries(workspace, area);
        draw_name(workspace, name);
        ImGui::EndDisabled();
        replacing_.empty() ? draw_footer(workspace, footer) : draw_confirmation(workspace, footer);
        return !finished_;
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
        return has_image_extension(entry.name) ||
               (request_.wanted == Wanted::anything && extension == ".json");
    }

    void finish(Workspace& workspace, const Path& path, Existing existing) {
        workspace.last_folder = listing_.folder;
        workspace.attempt([&] { request_.use(workspace, path, existing); });
        finished_ = true;
    }

    void accept_for_saving(Workspace& workspace, Path path) {
        if (std::ranges::count(request_.extensions, lowercase(path.extension().string())) == 0)
            path += request_.extensions.front();
        if (!is_folder(path.parent_path())) {
            problem_ = "There is no folder " + display_name(path.parent_path());
        } else if (is_there(path)) {
            replacing_ = path;
        } else {
            finish(workspace, path, Existing::refuse);
        }
    }

    void accept(Workspace& workspace) {
        const Path path =
            typed_is_picked() ? listing_.folder / picked_ : resolve_typed(typed_, listing_.folder);
        focus_name_ = true;
        if (is_folder(path)) {
            if (request_.wanted == Wanted::folder) return finish(workspace, path, Existing::refuse);
            if (!typed_.empty()) enter(path);
        } else if (saving()) {
            accept_for_saving(workspace, path);
        } else if (!is_there(path) || request_.wanted == Wanted::folder) {
            problem_ = fmt::format("There is no {} {}", request_.wanted == Wanted::folder ? "folder" : "file",
                                   display_name(path));
        } else {
            finish(workspace, path, Existing::refuse);
        }
    }

    void draw_location(Rect row) {
        place(row.cut_right(button_width("Working folder")));
        if (button("dialog/working", "Working folder", Look::flat)) enter(".");
        place(row.cut_right(button_width("Home")));
        if (button("dialog/home", "Home", Look::flat)) enter(home_folder());
        place(row.cut_left(control_height() + px(8)));
        if (icon_button("dialog/up", Icon::up, "The folder above", Look::plain))
            enter(listing_.folder.parent_path());
        // The end of a long path says the most.
        std::u32string shown = decode_utf8(display_name(listing_.folder));
        while (shown.size() > 8 && text_width(encode_utf8(shown)) > row.width - px(8))
            shown.replace(0, 4, U"…");
        draw_text(row, encode_utf8(shown), color::muted);
    }

    void draw_entries(Workspace& workspace, Rect area) {
        std::vector<const Entry*> offered;
        for (const Entry& entry : listing_.entries) {
            if (is_offered(entry)) offered.push_back(&entry);
        }
        fill(area, color::chrome, px(4));
        begin_scroll("dialog/entries", area, {px(4), px(4)});
        if (std::exchange(scroll_to_top_, false)) ImGui::SetScrollY(0);
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2(0, 0));
        std::optional<Entry> clicked;
        ImGuiListClipper clipper;
        clipper.Begin(static_cast<int>(offered.size()), px(24));
        while (clipper.Step()) {
            for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
                if (draw_entry(*offered[i], i)) clicked = *offered[i];
            }
        }
        ImGui::PopStyleVar();
        end_scroll();
        if (clicked) click(workspace, *clicked);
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

    void click(Workspace& workspace, const Entry& entry) {
        const bool twice = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
        if (entry.is_folder && twice) return enter(listing_.folder / entry.name);
        if (entry.is_folder ? saving() : request_.wanted == Wanted::folder) return;
        // Picking clears the filter, so another row may be under the second click.
        if (twice && !picked_.empty()) return accept(workspace);
        pick(entry.name);
    }

    void draw_name(Workspace& workspace, Rect row) {
        begin_scroll("dialog/name-row", row);
        if (focus_name_ && replacing_.empty() && !ImGui::IsAnyMouseDown()) {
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
        end_scroll();
        if (entered) accept(workspace);
    }

    void draw_footer(Workspace& workspace, Rect row) {
        place(row.cut_right(px(90)));
        if (button("dialog/accept", saving() ? "Save" : "Open", Look::primary, px(90))) accept(workspace);
        place(row.cut_right(px(96)));
        if (button("dialog/cancel", "Cancel", Look::plain, px(90))) finished_ = true;
        row.cut_right(px(8));
        if (!problem_.empty()) {
            name_rect("dialog/problem", row);
            return draw_text(row, problem_, color::error, Font::caption);
        }
        ImGui::SetCursorScreenPos(row.cut_left(px(130)).inset(0, px(3)).min());
        checkbox("dialog/all", "All files", show_all_);
        if (request_.extensions.size() > 1) {
            draw_text(row, "The name's ending sets the format: " + join(request_.extensions, " "),
                      color::faint, Font::caption);
        }
    }

    void draw_confirmation(Workspace& workspace, Rect row) {
        place(row.cut_right(px(90)));
        // This one is where Save was, so that a double click replaces nothing.
        const bool kept = button("dialog/keep", "Keep it", Look::primary, px(90));
        place(row.cut_right(px(96)));
        if (button("dialog/replace", "Replace", Look::plain, px(90)))
            finish(workspace, replacing_, Existing::replace);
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
    bool finished_ = false;
};

Path starting_folder(const Workspace& workspace) {
    return workspace.last_folder.empty() ? workspace.source().path.parent_path() : workspace.last_folder;
}

}  // namespace

void ask_for_file(Workspace& workspace, std::string title, Wanted wanted,
                  std::function<void(Workspace&, const Path&)> use) {
    Request request{
        std::move(title), wanted, {}, [use = std::move(use)](Workspace& w, const Path& path, Existing) {
            use(w, path);
        }};
    workspace.next_dialog =
        std::make_unique<FileDialog>(std::move(request), starting_folder(workspace), Path());
}

void ask_where_to_save(Workspace& workspace, std::string title, const Path& suggestion,
                       std::vector<std::string> extensions,
                       std::function<void(Workspace&, const Path&, Existing)> use) {
    Request request{std::move(title), Wanted::anything, std::move(extensions), std::move(use)};
    const Path folder = suggestion.has_parent_path() ? suggestion.parent_path() : starting_folder(workspace);
    workspace.next_dialog = std::make_unique<FileDialog>(std::move(request), folder, suggestion.filename());
}

}  // namespace fringe::ui
