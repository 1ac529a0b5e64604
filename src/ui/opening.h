// Bringing files in. All reading is done on a worker, and the Document changes only once it has worked.
#pragma once

#include "ui/workspace.h"

namespace fringe::ui {

// Textures, a folder, a scene, a screenshot that carries one, or a screenshot of the probe card.
void open_paths(Workspace& workspace, std::vector<Path> paths);

// These refuse a file of another kind.
void open_scene(Workspace& workspace, const Path& file);
void open_probe_screenshot(Workspace& workspace, const Path& file);

void open_textures(Workspace& workspace, const std::vector<TextureSource>& textures);
void open_document(Workspace& workspace, const Document& document);
void show_folder_file(Workspace& workspace, std::size_t position);

// For an edit that names an image or changes how one is read. It is dropped, with a message, if that fails.
void edit_images(Workspace& workspace, const std::function<void(Document&)>& edit);

// Null unless the assets are one opaque picture with the probe card in it.
std::shared_ptr<const ProbeReport> find_probe_card(const Assets& assets);

// The place in lessons() of the lesson that the document came from.
std::optional<std::size_t> lesson_index(const Document& document);

void remember_file(Workspace& workspace, const Path& path);

// Sets the selection and the drawer to suit a document that has just been opened.
void greet_document(Workspace& workspace, const Path& file);

// Moves the folder's highlight to the texture that is shown, if it is one of its files.
void find_place_in_folder(Workspace& workspace);

}  // namespace fringe::ui
