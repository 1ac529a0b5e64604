#include "ui/opener.h"

#include "document/lessons.h"
#include "document/scene_file.h"
#include "probe/probe.h"
#include "ui/model/modes.h"
#include "ui/model/playback.h"
#include "ui/model/preferences.h"
#include "ui/model/status.h"

namespace fringe::ui {

struct Opener::Snapshot {
    Document document;
    std::vector<std::string> problems;

    // Images that were missing already are no reason to refuse.
    FirstReading read_with(const Edit& edit) const {
        Document edited = document;
        edit(edited);
        FirstReading reading = read_images(edited.scene);
        for (const std::string& problem : reading.loaded.assets.problems) {
            if (std::ranges::count(problems, problem) == 0) throw Error(problem);
        }
        return reading;
    }
};

void Opener::cancel() {
    if (ticket_) ticket_->cancelled = true;
    edits_.clear();
}

void Opener::start(std::string label, const Reader& read) {
    const Snapshot before{ui_.editor.document(), ui_.images.loaded().assets.problems};
    ticket_ = ui_.jobs.start(worker_, std::move(label), [=](const Progress&) { return read(before); });
}

void Opener::open(const Path& file, const Reader& read) {
    cancel();
    start(file.empty() ? "Reading" : "Opening " + display_name(file.filename()), read);
}

// The edit goes to the document as it is by then, since the user may have gone on working.
void Opener::apply(const Edit& edit, const FirstReading& reading) {
    ui_.editor.commit();
    edit(ui_.editor.document());
    ui_.images.adopt(reading);
}

void Opener::edit_images(Edit edit) {
    ui_.status.clear();
    edits_.push_back(std::move(edit));
}

void Opener::update() {
    if (edits_.empty() || std::ranges::count(ui_.jobs.pending(), ticket_, &Job::ticket) > 0) return;
    start("Reading", [this, edit = std::move(edits_.front())](const Snapshot& before) {
        return [this, edit, reading = before.read_with(edit)] { apply(edit, reading); };
    });
    edits_.pop_front();
}

void Opener::show_textures(const std::vector<TextureSource>& textures, bool refit,
                           const FirstReading& reading) {
    apply([&](Document& document) { set_textures(document, textures); }, reading);
    Document& document = ui_.editor.document();
    // A lesson's words are about its own picture.
    if (ui_.editor.lesson()) {
        document.note.clear();
        document.sheet.title.clear();
        for (Pane& pane : document.panes) pane.caption.clear();
    }
    if (refit && kind_of(document.scene).planar) fit_view(document.scene);
    ui_.editor.commit_opened();
    ui_.status.clear();
}

Finish Opener::read_document(const Document& document, const Origin& origin) {
    return [this, document, origin, reading = read_images(document.scene)] {
        apply([&](Document& current) { current = document; }, reading);
        reset_view(origin);
        ui_.status.clear();
    };
}

Finish Opener::read_folder(const Path& path) {
    auto folder =
        std::make_shared<Folder>(Folder{real_path(path).filename(), find_images(std::span(&path, 1))});
    const std::string trouble = folder->files.empty() ? "" : folder->files.front().error;
    std::erase_if(folder->files, [](const FoundFile& file) { return !file.error.empty(); });
    if (folder->files.empty() && !trouble.empty()) throw Error(trouble);
    if (folder->files.empty()) fail("{}: there are no images in this folder", display_name(path));
    return [this, folder] {
        folder_ = folder;
        ui_.modes.drawer = Drawer::folder;
        open_folder_file(0);
    };
}

Finish Opener::read_paths(const Snapshot& before, const std::vector<Path>& paths) {
    if (paths.size() == 1) {
        if (is_folder(paths[0])) return read_folder(paths[0]);
        if (const auto scene = read_scene_if_any(paths[0])) return read_document(*scene, {paths[0]});
    }
    if (paths.size() > max_textures) {
        fail("{} files were given; a scene shows up to {}. Open their folder to step through them",
             paths.size(), max_textures);
    }
    std::vector<TextureSource> textures(paths.size());
    for (std::size_t i = 0; i < paths.size(); ++i) textures[i].path = paths[i];
    const FirstReading reading = before.read_with([&](Document& d) { d.scene.textures = textures; });
    if (const Probing found{paths[0], find_probe_card(reading.loaded.assets)}; found.report)
        return [this, found] { show_probe(found); };
    return [this, textures, reading] { show_textures(textures, true, reading); };
}

void Opener::open_paths(const std::vector<Path>& paths) {
    if (paths.empty()) return;
    open(paths[0], [this, paths](const Snapshot& before) {
        return [this, paths, finish = read_paths(before, paths)] {
            finish();
            remember(paths[0]);
        };
    });
}

void Opener::open_scene(const Path& file) {
    open(file, [this, file](const Snapshot&) {
        if (!read_scene_if_any(file))
            fail("{}: this carries no scene; only Fringe's own screenshots do", display_name(file));
        return [this, file] { open_paths({file}); };
    });
}

void Opener::open_probe_screenshot(const Path& file) {
    open(file, [this, file](const Snapshot&) {
        const auto report = std::make_shared<ProbeReport>(probe_read(to_cutout(read_image(file)).color));
        return [this, file, report] { show_probe({file, report}); };
    });
}

void Opener::open_textures(const std::vector<TextureSource>& textures, bool refit) {
    open({}, [this, textures, refit](const Snapshot& before) {
        const FirstReading reading = before.read_with([&](Document& d) { d.scene.textures = textures; });
        return [this, textures, refit, reading] { show_textures(textures, refit, reading); };
    });
}

void Opener::open_lesson(std::size_t index) {
    open({}, [this, index](const Snapshot&) {
        return read_document(lessons()[index].document, {{}, index});
    });
}

void Opener::open_folder_file(std::size_t position) {
    if (!folder_ || position >= folder_->files.size()) return;
    position_ = position;
    folder_reading_.path = folder_->files[position].path;
    open_textures({folder_reading_}, false);
}

void Opener::find_position() {
    if (!folder_) return;
    const auto shown = std::ranges::find(folder_->files, ui_.editor.source().path, &FoundFile::path);
    if (shown != folder_->files.end()) position_ = static_cast<std::size_t>(shown - folder_->files.begin());
}

void Opener::show_probe(Probing probing) {
    probing_ = std::move(probing);
    ui_.modes.drawer = Drawer::probe;
    ui_.status.clear();
}

void Opener::reset_view(Origin origin) {
    // Saving must not put JSON in place of a screenshot.
    if (lowercase(path_text(origin.scene_file.extension())) != ".json") origin.scene_file.clear();
    ui_.editor.select_first();
    ui_.editor.commit_opened(std::move(origin));
    ui_.playback.stop();
    if (ui_.modes.loupe_open()) ui_.modes.drawer.reset();
    if (ui_.editor.document().loupe.mode != LoupeMode::off) ui_.modes.drawer = Drawer::loupe;
}

void Opener::remember(const Path& path) {
    // Another window may have added to the list since this one read it.
    Preferences stored = load_preferences(preferences_file());
    if (stored.recent.empty()) stored.recent = recent_;
    stored.add_recent(path);
    recent_ = stored.recent;
    try {
        save_preferences(stored, preferences_file());
    } catch (const Error& error) {
        ui_.status.say(fmt::format("Recent files will not be remembered: {}", error.what()));
    }
}

std::shared_ptr<const ProbeReport> find_probe_card(const Assets& assets) {
    if (assets.textures.size() != 1 || !assets.textures[0]->source.builtin.empty()) return nullptr;
    const StraightImage& picture = assets.textures[0]->cutout.color;
    // Some window managers leave a screenshot's corners and shadow clear, so it need only be mostly opaque.
    const auto mostly_opaque = [](const auto& image) {
        const auto opaque =
            std::ranges::count_if(image.texels(), [](auto texel) { return to_unit(texel.a) == 1; });
        return static_cast<double>(opaque) > 0.7 * static_cast<double>(image.texels().size());
    };
    if (!std::visit(mostly_opaque, picture)) return nullptr;
    auto report = std::make_shared<const ProbeReport>(probe_read(picture));
    // The card itself is a texture like any other.
    return report->status == probe::Status::no_card || report->status == probe::Status::transparent ? nullptr
                                                                                                    : report;
}

}  // namespace fringe::ui
