#include "ui/saving.h"

#include "codecs/png_writer.h"
#include "document/loading/samples.h"
#include "document/scene_file.h"
#include "fix/fix_file.h"
#include "probe/probe.h"
#include "render/figure/screenshot.h"
#include "ui/opening.h"
#include "ui/panels/file_dialog.h"

namespace fringe::ui {
namespace {

Finish saved(const Path& file, const std::string& detail = {}) {
    std::error_code ignored;
    return [text = "Saved " + display_name(std::filesystem::proximate(file, ignored)) +
                   detail](Workspace& workspace) { workspace.say(text); };
}

Path named_after_texture(const Workspace& workspace, std::string_view ending) {
    const TextureSource source = workspace.source();
    Path name =
        source.builtin.empty() ? source.path.parent_path() / source.path.stem() : Path(source.builtin);
    return name += ending;
}

void write_scene(Workspace& workspace, const Path& file, Existing existing) {
    workspace.start_errand(workspace.chores, "Saving",
                           [=, document = workspace.document_as_seen(),
                            home = workspace.history.scene_file()](const Progress&) -> Finish {
                               refuse_overwriting_inputs(document, file);
                               write_file(file, as_bytes(scene_text_for(document, file)), existing);
                               return [file, home](Workspace& w) {
                                   saved(file)(w);
                                   *home = file;
                                   remember_file(w, file);
                               };
                           });
}

bool is_taken(const Path& file) {
    std::error_code ignored;
    return std::filesystem::exists(std::filesystem::symlink_status(file, ignored));
}

Path write_under_new_name(const Screenshot& screenshot, const Document& document) {
    for (int number = 1;; ++number) {
        Path file = fmt::format("fringe-{:03}.png", number);
        if (is_taken(file)) continue;
        try {
            write_file(file, encode_screenshot(screenshot, document, file), Existing::refuse);
            return file;
        } catch (const Error&) {
            // Another window may have taken the name meanwhile.
            if (!is_taken(file)) throw;
        }
    }
}

void take_and_write(Workspace& workspace, const Document& document,
                    const std::function<Path(const Screenshot&)>& write) {
    check_sheet_size(document);
    workspace.start_errand(workspace.lab.worker(), "Taking a screenshot",
                           [=, &lab = workspace.lab, loaded = workspace.loaded](const Progress&) {
                               return saved(write(take_screenshot(lab.offscreen(), document,
                                                                  assets_for(document.scene, loaded))));
                           });
}

Finish write_repaired(const TextureSource& source, const TextureRecipe& recipe, const Path& file,
                      Existing existing, const Progress& progress) {
    FixOptions options{.input = source.input, .repair = {.recipe = recipe}, .existing = existing};
    // The whole atlas is saved, and colour must stay inside each of its cells.
    options.repair.recipe.repair.bleed.columns = source.cell.columns;
    options.repair.recipe.repair.bleed.rows = source.cell.rows;
    const FixReport repaired = fix_file(read_source({source.builtin, source.path}),
                                        {source.path, file, output_format_of(file)}, options, progress);
    std::vector<std::string> remarks = repaired.changes;
    if (remarks.empty()) remarks.emplace_back("nothing needed repair");
    remarks.insert(remarks.end(), repaired.notes.begin(), repaired.notes.end());
    return [source, file, announce = saved(file, ": " + join(remarks, "; "))](Workspace& w) {
        // The overrides are now part of the file, and must not apply to it a second time.
        for (TextureSource& shown : w.document.scene.textures) {
            if (shown == source && same_file(shown.path, file)) shown.input = {};
        }
        announce(w);
    };
}

}  // namespace

Assets assets_for(const Scene& scene, const Loaded& loaded) {
    return loaded.sources == sources_of(scene) ? loaded.assets : AssetLoader().load(scene);
}

void save_scene_file(Workspace& workspace) {
    const Path file = *workspace.history.scene_file();
    if (file.empty()) return save_scene_as(workspace);
    write_scene(workspace, file, Existing::replace);
}

void save_scene_as(Workspace& workspace) {
    const Path& file = *workspace.history.scene_file();
    const Path suggestion = file.empty() ? named_after_texture(workspace, ".json") : file;
    ask_where_to_save(workspace, "Save scene", suggestion, {".json"}, write_scene);
}

void quick_screenshot(Workspace& workspace) {
    const Document document = workspace.document_as_seen();
    take_and_write(workspace, document,
                   [document](const Screenshot& shot) { return write_under_new_name(shot, document); });
}

void save_screenshot(Workspace& workspace, const Document& document) {
    ask_where_to_save(workspace, "Save screenshot", named_after_texture(workspace, "-comparison.png"),
                      {".png"}, [document](Workspace& w, const Path& file, Existing existing) {
                          refuse_overwriting_inputs(document, file);
                          take_and_write(w, document, [=](const Screenshot& shot) {
                              write_file(file, encode_screenshot(shot, document, file), existing);
                              return file;
                          });
                      });
}

TextureRecipe chosen_repair(const Workspace& workspace) {
    if (!workspace.repairs_as_pane) return {full_repair};
    Pipeline pipeline = workspace.document.panes[workspace.selected].pipeline;
    // The file is for any engine, so it stays straight, is bled, and is 8-bit unless the pane compresses it.
    pipeline.texture.premultiply = Premultiply::off;
    if (pipeline.texture.repair.bleed.distance == 0) pipeline.texture.repair.bleed.distance = bleed_full;
    TextureRecipe recipe = effective_recipe(pipeline);
    if (recipe.storage != Storage::bc1 && recipe.storage != Storage::bc3) recipe.storage = Storage::bits8;
    if (recipe.mips == Mips::driver) recipe.mips = Mips::box;
    return recipe;
}

void save_repaired_texture(Workspace& workspace) {
    ask_where_to_save(workspace, "Save repaired texture", named_after_texture(workspace, "-fixed.png"),
                      {".png", ".tga", ".dds"},
                      [recipe = chosen_repair(workspace), source = workspace.source()](
                          Workspace& w, const Path& file, Existing existing) {
                          if (!same_file(source.path, file)) refuse_overwriting_inputs(w.document, file);
                          w.start_errand(w.chores, "Repairing", [=](const Progress& progress) {
                              return write_repaired(source, recipe, file, existing, progress);
                          });
                      });
}

void save_probe_card(Workspace& workspace) {
    ask_where_to_save(workspace, "Save probe card", "probe-card.png", {".png"},
                      [](Workspace& w, const Path& file, Existing existing) {
                          w.start_errand(w.chores, "Saving", [=](const Progress&) {
                              write_file(file, encode_png(probe_card()), existing);
                              return saved(file);
                          });
                      });
}

}  // namespace fringe::ui
