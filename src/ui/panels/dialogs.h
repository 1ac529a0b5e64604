// Shows one dialog at a time.
#pragma once

#include "core/files.h"
#include "core/system_dialog.h"
#include "ui/kit/rect.h"
#include "ui/model/uses.h"

namespace fringe::ui {

// A part of the window with state of its own, which lives while it is open.
class Panel {
public:
    virtual ~Panel() = default;
    // The frame loop calls this before each `draw`. Only this asks workers for anything.
    virtual void update() {}
    virtual void draw(Rect area) = 0;
};

class Dialog : public Panel {
public:
    Dialog(std::string heading, ImVec2 wanted_size) : title(std::move(heading)), size(wanted_size) {}
    // Called as it closes, unless another dialog takes its place.
    virtual void close() {}

    std::string title;
    ImVec2 size;  // at 100% scale
    bool finished = false;
    bool resumes = false;  // after a dialog that it opens, instead of giving way to it

protected:
    // Draws this button and Cancel at the row's right, and returns whether this one was clicked.
    bool accept_or_cancel(Rect& row, std::string_view label, bool enabled = true);
};

enum class Wanted { anything, image, atlas, folder };

// A strip of the save dialog, for choices about what is saved. `draw` is told the name as typed.
struct SaveOptions {
    float height = 0;  // at 100% scale
    std::function<void(Rect, const Path&)> draw;
};

class Dialogs {
public:
    using Use = std::function<void(const Path&, Existing)>;

    explicit Dialogs(Uses<Editor, Status> ui) : ui_(ui) {}

    void show(std::unique_ptr<Dialog> dialog) { next_ = std::move(dialog); }
    void ask_for_file(std::string title, Wanted wanted, std::function<void(const Path&)> use);
    // A name with none of the `extensions` gets the first. `use` is told Existing::replace only if the user
    // has agreed to that.
    void ask_where_to_save(std::string title, const Path& suggestion, std::vector<std::string> extensions,
                           Use use, SaveOptions options = {});

    void update();
    void draw();
    const FileQuestion* system_question() const { return asked_ ? &asked_->question : nullptr; }

private:
    struct Asked {
        FileQuestion question;
        Use use;
        std::future<Path> answer;
    };

    void ask(FileQuestion question, Use use, SaveOptions options);
    void take_answer();

    Uses<Editor, Status> ui_;
    std::unique_ptr<Dialog> dialog_;
    std::unique_ptr<Dialog> next_;
    std::unique_ptr<Dialog> suspended_;
    std::optional<Asked> asked_;  // of the system's dialog
    bool opening_ = false;
    Path last_folder_;  // where the file dialog was left
};

std::unique_ptr<Dialog> make_file_dialog(FileQuestion question, Dialogs::Use use, SaveOptions options);

}  // namespace fringe::ui
