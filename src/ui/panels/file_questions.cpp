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
        if (accept_or_cancel(footer, "Save as…")) go_on_();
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

// The dialog may add its chosen type to a name that was typed with another: leaf.dds.png.
Path name_meant(const FileQuestion& question, const Path& chosen) {
    const bool doubled =
        question.kind == FileQuestion::Kind::save && question.offers(chosen.stem()) && !is_taken(chosen);
    return doubled ? Path(chosen).replace_extension() : question.with_extension(chosen);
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
        const Path path = name_meant(asked.question, chosen);
        if (!is_taken(path)) return asked.use(path, Existing::refuse);
        if (path == chosen) return asked.use(path, Existing::replace);
        // The user has not been asked about replacing this one.
        asked.question.folder = path.parent_path();
        asked.question.name = path.filename();
        asked_ = {asked.question, asked.use, ask_system(asked.question, wake_window)};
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
