// Asks for a file's name, in the system's dialog or else in Fringe's own.
#include "ui/kit/window.h"
#include "ui/panels/parts.h"

namespace fringe::ui {
namespace {

// The system's dialog has no room for Fringe's choices, so they are made first.
class SaveOptionsDialog : public Dialog {
public:
    SaveOptionsDialog(const FileQuestion& question, SaveOptions options, std::function<void()> go_on)
        : Dialog(question.title, {680, 110 + options.height}),
          name_(question.name),
          options_(std::move(options)),
          go_on_(std::move(go_on)) {}

    void draw(Rect area) override {
        Rect footer = area.cut_bottom(control_height(), px(10));
        name_rect("dialog/options", area);
        options_.draw(area, name_);
        if (!accept_or_cancel(footer, "Save as…")) return;
        finished = true;
        go_on_();
    }

private:
    Path name_;
    SaveOptions options_;
    std::function<void()> go_on_;
};

std::vector<std::string> extensions_of(Wanted wanted) {
    if (wanted == Wanted::atlas) return {".json", ".atlas", ".txt"};
    std::vector<std::string> extensions = image_extensions();
    if (wanted == Wanted::anything) extensions.insert(extensions.end(), {".json", ".gltf", ".glb"});
    return extensions;
}

}  // namespace

void Dialogs::ask(FileQuestion question, Use use, SaveOptions options) {
    if (question.folder.empty())
        question.folder = last_folder_.empty() ? ui_.editor.source().path.parent_path() : last_folder_;
    const Use finish = [this, use = std::move(use)](const Path& path, Existing existing) {
        last_folder_ = path.parent_path();
        ui_.status.attempt([&] { use(path, existing); });
    };
    if (has_system_dialog()) {
        const auto go_on = [this, question, finish] {
            if (!asked_) asked_ = {question, finish, ask_system(question, wake_window)};
        };
        options.draw ? show(std::make_unique<SaveOptionsDialog>(question, std::move(options), go_on))
                     : go_on();
    } else {
        show(make_file_dialog(std::move(question), finish, std::move(options)));
    }
}

void Dialogs::take_answer() {
    if (!asked_ || asked_->answer.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return;
    Asked asked = std::move(*asked_);
    asked_.reset();
    request_frame();
    ui_.status.attempt([&] {
        const Path chosen = asked.answer.get();
        if (chosen.empty()) return;
        const Path path = asked.question.with_extension(chosen);
        // The user was asked about the name that they chose, not about one with more added.
        asked.use(path, path == chosen && is_taken(path) ? Existing::replace : Existing::refuse);
    });
}

void Dialogs::ask_for_file(std::string title, Wanted wanted, std::function<void(const Path&)> use) {
    const auto kind = wanted == Wanted::folder ? FileQuestion::Kind::folder : FileQuestion::Kind::open;
    ask({kind, std::move(title), extensions_of(wanted)},
        [use = std::move(use)](const Path& path, Existing) { use(path); }, {});
}

void Dialogs::ask_where_to_save(std::string title, const Path& suggestion,
                                std::vector<std::string> extensions, Use use, SaveOptions options) {
    ask({FileQuestion::Kind::save, std::move(title), std::move(extensions), suggestion.parent_path(),
         suggestion.filename()},
        std::move(use), std::move(options));
}

}  // namespace fringe::ui
