#include "ui/opening.h"

#include "document/lessons.h"
#include "document/scene_file.h"
#include "probe/probe.h"
#include "world/camera.h"

namespace fringe::ui {
namespace {

using Edit = std::function<void(Document&)>;

void start_opening(Workspace& workspace, const std::string& label,
                   std::function<Finish(const Progress&)> work) {
    if (workspace.opening) workspace.opening->cancelled = true;
    workspace.opening = workspace.start_errand(workspace.opener, label, std::move(work));
}

// Images that were missing already are no reason to refuse.
FirstReading read_edited(Document document, const Edit& edit,
                         const std::vector<std::string>& known_problems) {
    edit(document);
    FirstReading reading = read_images(document.scene);
    for (const std::string& problem : reading.loaded.assets.problems) {
        if (std::ranges::count(known_problems, problem) == 0) throw Error(problem);
    }
    return reading;
}

// The edit goes to the document as it is by then, since the user may have gone on working.
void apply(Workspace& workspace, const Edit& edit, const FirstReading& reading) {
    workspace.history.commit(workspace.document);
    edit(workspace.document);
    workspace.watcher.adopt(reading);
    workspace.message = {};
}

Edit showing(const std::vector<TextureSource>& textures, bool refit) {
    return [=](Document& document) {
        // A lesson's words are about its own picture.
        if (lesson_index(document)) {
            document.note.clear();
            document.sheet.title.clear();
            for (Pane& pane : document.panes) pane.caption.clear();
        }
        document.scene.textures = textures;
        if (refit && kind_of(document.scene).planar) fit_view(document.scene);
    };
}

Finish textures_shower(const Edit& edit, const FirstReading& reading) {
    return [=](Workspace& workspace) {
        apply(workspace, edit, reading);
        workspace.history.commit_opened(workspace.document);
    };
}

void show_textures(Workspace& workspace, const Edit& edit) {
    start_opening(workspace, "Reading",
                  [edit, current = workspace.document, known = workspace.loaded.assets.problems](
                      const Progress&) { return textures_shower(edit, read_edited(current, edit, known)); });
}

Finish scene_opener(const Document& document, const Path& file = {}) {
    return [document, file, reading = read_images(document.scene)](Workspace& workspace) {
        apply(
            workspace, [&](Document& current) { current = document; }, reading);
        greet_document(workspace, file);
    };
}

Finish probe_opener(const Path& file, const std::shared_ptr<const ProbeReport>& report) {
    return [=](Workspace& workspace) {
        workspace.probing = {file, report};
        workspace.drawer = Drawer::probe;
        workspace.message = {};
    };
}

Finish folder_opener(const Path& path) {
    std::error_code ignored;
    auto folder = std::make_shared<Folder>(
        Folder{std::filesystem::canonical(path, ignored).filename(), find_images(std::span(&path, 1))});
    const std::string trouble = folder->files.empty() ? "" : folder->files.front().error;
    std::erase_if(folder->files, [](const FoundFile& file) { return !file.error.empty(); });
    if (folder->files.empty() && !trouble.empty()) throw Error(trouble);
    if (folder->files.empty()) fail("{}: there are no images in this folder", display_name(path));
    return [folder](Workspace& workspace) {
        workspace.folder = folder;
        workspace.drawer = Drawer::folder;
        show_folder_file(workspace, 0);
    };
}

Finish texture_opener(const Document& current, const std::vector<Path>& paths,
                      const std::vector<std::string>& known) {
    if (paths.size() > max_textures) {
        fail("{} files were given; a scene shows up to {}. Open their folder to step through them",
             paths.size(), max_textures);
    }
    std::vector<TextureSource> textures(paths.size());
    for (std::size_t i = 0; i < paths.size(); ++i) textures[i].path = paths[i];
    const Edit edit = showing(textures, true);
    const FirstReading reading = read_edited(current, edit, known);
    if (const auto report = find_probe_card(reading.loaded.assets))
        return probe_opener(paths.front(), report);
    return textures_shower(edit, reading);
}

Finish opener_for(const Document& current, const std::vector<Path>& paths,
                  const std::vector<std::string>& known) {
    std::error_code ignored;
    if (paths.size() == 1 && std::filesystem::is_directory(paths[0], ignored)) return folder_opener(paths[0]);
    const std::optional<Document> scene = paths.size() == 1 ? read_scene_if_any(paths[0]) : std::nullopt;
    return scene ? scene_opener(*scene, paths[0]) : texture_opener(current, paths, known);
}

Finish and_remember(Finish finish, const Path& path) {
    return [finish = std::move(finish), path](Workspace& workspace) {
        finish(workspace);
        remember_file(workspace, path);
    };
}

std::string opening_label(const Path& path) {
    return "Opening " + display_name(path.filename());
}

}  // namespace

void open_paths(Workspace& workspace, std::vector<Path> paths) {
    if (paths.empty()) return;
    const std::string label = opening_label(paths.front());
    start_opening(
        workspace, label,
        [current = workspace.document, known = workspace.loaded.assets.problems, paths = std::move(paths)](
            const Progress&) { return and_remember(opener_for(current, paths, known), paths.front()); });
}

void open_scene(Workspace& workspace, const Path& file) {
    start_opening(workspace, opening_label(file), [file](const Progress&) {
        const std::optional<Document> scene = read_scene_if_any(file);
        if (!scene) fail("{}: this carries no scene; only Fringe's own screenshots do", display_name(file));
        return and_remember(scene_opener(*scene, file), file);
    });
}

void open_probe_screenshot(Workspace& workspace, const Path& file) {
    start_opening(workspace, opening_label(file), [file](const Progress&) {
        return probe_opener(file,
                            std::make_shared<ProbeReport>(probe_read(to_cutout(read_image(file)).color)));
    });
}

void open_textures(Workspace& workspace, const std::vector<TextureSource>& textures) {
    show_textures(workspace, showing(textures, true));
}

void open_document(Workspace& workspace, const Document& document) {
    start_opening(workspace, "Opening", [document](const Progress&) { return scene_opener(document); });
}

void show_folder_file(Workspace& workspace, std::size_t position) {
    if (!workspace.folder || position >= workspace.folder->files.size()) return;
    workspace.folder_position = position;
    TextureSource source = workspace.folder_reading;
    source.path = workspace.folder->files[position].path;
    show_textures(workspace, showing({source}, false));
}

void find_place_in_folder(Workspace& workspace) {
    if (!workspace.folder) return;
    const std::vector<FoundFile>& files = workspace.folder->files;
    const auto shown = std::ranges::find(files, workspace.source().path, &FoundFile::path);
    if (shown != files.end()) workspace.folder_position = static_cast<std::size_t>(shown - files.begin());
}

void edit_images(Workspace& workspace, const std::function<void(Document&)>& edit) {
    start_opening(workspace, "Reading",
                  [edit, current = workspace.document,
                   known = workspace.loaded.assets.problems](const Progress&) -> Finish {
                      return [edit, reading = read_edited(current, edit, known)](Workspace& w) {
                          apply(w, edit, reading);
                      };
                  });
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

std::optional<std::size_t> lesson_index(const Document& document) {
    for (std::size_t i = 0; !document.note.empty() && i < lessons().size(); ++i) {
        if (lessons()[i].document.note == document.note) return i;
    }
    return std::nullopt;
}

void remember_file(Workspace& workspace, const Path& path) {
    // Another window may have added to the list since this one read it.
    const Preferences stored = load_preferences(preferences_file());
    if (!stored.recent.empty()) workspace.preferences.recent = stored.recent;
    workspace.preferences.add_recent(path);
    try {
        save_preferences(workspace.preferences, preferences_file());
    } catch (const Error& error) {
        workspace.say(fmt::format("Recent files will not be remembered: {}", error.what()));
    }
}

void greet_document(Workspace& workspace, const Path& file) {
    workspace.selected = 0;
    workspace.selected_texture = 0;
    workspace.playing = false;
    workspace.dolly.reset();
    // Saving must not put JSON in place of a screenshot.
    workspace.history.commit_opened(workspace.document,
                                    lowercase(file.extension().string()) == ".json" ? file : Path());
    if (workspace.document.loupe.mode != LoupeMode::off) {
        workspace.drawer = Drawer::loupe;
    } else if (workspace.loupe_open()) {
        workspace.drawer.reset();
    }
}

}  // namespace fringe::ui
