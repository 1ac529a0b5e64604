#include "ui/saver.h"

#include "codecs/png_writer.h"
#include "core/resources.h"
#include "document/loading/samples.h"
#include "document/scene_file.h"
#include "fix/fix_file.h"
#include "fix/fix_model.h"
#include "probe/probe.h"
#include "render/figure/screenshot.h"
#include "ui/model/listing.h"
#include "ui/panels/parts.h"

namespace fringe::ui {
namespace {

Finish saved(Status& status, const Path& file, const std::string& detail = {}) {
    const std::string text = "Saved " + display_name(way_to(file, ".")) + detail;
    return [&status, text] { status.say(text, Status::Kind::saved); };
}

Path named_after(const TextureSource& source, std::string_view ending) {
    Path name =
        source.builtin.empty() ? source.path.parent_path() / source.path.stem() : Path(source.builtin);
    return name += ending;
}

void write_scene(Saver::Needs ui, const Path& file, Existing existing) {
    const auto write = [=, document = ui.loupe.document_as_seen(),
                        origin = ui.editor.origin()](const Progress&) {
        save_scene(document, file, existing);
        return [=, announce = saved(ui.status, file)] {
            announce();
            origin->scene_file = file;
            ui.opener.remember(file);
        };
    };
    ui.jobs.start(ui.jobs.files(), "Saving", write);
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

void take_and_write(Saver::Needs ui, const Document& document,
                    const std::function<Path(const Screenshot&)>& write) {
    check_sheet_size(document);
    ui.jobs.start(
        ui.measurer.worker(), "Taking a screenshot", [=, loaded = ui.images.loaded()](const Progress&) {
            const Assets assets = loaded.assets_for(document.scene);
            return saved(ui.status, write(take_screenshot(ui.measurer.offscreen(), document, assets)));
        });
}

Finish write_repaired(Saver::Needs ui, const SaveChoice& choice, const RepairFileOptions& repair,
                      const Path& file, Existing existing, const Progress& progress) {
    const TextureSource& source = choice.source;
    const FixReport repaired = save_repaired(choice, repair, file, existing, progress);
    if (!repaired.written)
        return
            [=] { ui.status.say(display_name(file.filename()) + " needs no repair, and is left as it is"); };
    std::vector<std::string> remarks = repaired.changes;
    if (remarks.empty()) remarks.emplace_back("nothing needed repair");
    remarks.insert(remarks.end(), repaired.notes.begin(), repaired.notes.end());
    const bool in_place = same_file(source.path, file);
    return [=, way = choice.way, announce = saved(ui.status, file, ": " + join(remarks, "; "))] {
        // The overrides and repairs are now part of the file, and must not apply to it a second time.
        for (TextureSource& shown : ui.editor.scene().textures) {
            if (!in_place || image_source_of(shown) != image_source_of(source)) continue;
            shown.input = {.treat_as = source.input.treat_as};
            // A description is never rewritten, so what it says must still be overruled.
            if (!source.atlas.description.empty() && source.input.alpha == InputAlpha::straight)
                shown.input.alpha = InputAlpha::straight;
        }
        if (std::vector<Pane>& panes = ui.editor.document().panes; in_place && way && *way < panes.size()) {
            Pipeline pipeline = panes[*way].pipeline;
            forget_baked_repairs(pipeline.texture.repair);
            set_pipeline(panes[*way], pipeline);
        }
        announce();
    };
}

}  // namespace

FixReport save_repaired(const SaveChoice& choice, const RepairFileOptions& repair, const Path& file,
                        Existing existing, const Progress& progress) {
    const TextureSource& source = choice.source;
    const FixOptions options{.input = source.input, .repair = repair, .existing = existing};
    const FixJob job{source.path, file, output_format_of(file)};
    if (!is_model(source))
        return fix_file(read_source({source.builtin, source.path}), job, options, progress);
    if (source.builtin.empty()) return fix_model(job, options, choice.only_image).whole;
    const ByteView bytes = resource("assets/" + source.builtin + ".glb");
    return fix_model(open_model({bytes.begin(), bytes.end()}, source.builtin, {}), job, options,
                     choice.only_image)
        .whole;
}

void Saver::save_scene() const {
    const Path file = ui_.editor.origin()->scene_file;
    file.empty() ? save_scene_as() : write_scene(ui_, file, Existing::replace);
}

void Saver::save_scene_as() const {
    const Path& known = ui_.editor.origin()->scene_file;
    // NAME.json is where an atlas's description lies.
    const Path name = known.empty() ? named_after(ui_.editor.source(), "-scene.json") : known;
    ui_.dialogs.ask_where_to_save("Save scene", name, {".json"}, std::bind_front(write_scene, ui_));
}

void Saver::quick_screenshot() const {
    const Document document = ui_.loupe.document_as_seen();
    take_and_write(ui_, document,
                   [=](const Screenshot& shot) { return write_under_new_name(shot, document); });
}

void Saver::save_screenshot(const Document& document) const {
    const auto save = [this, document](const Path& file, Existing existing) {
        refuse_overwriting_inputs(document, file);
        take_and_write(ui_, document, [=](const Screenshot& shot) {
            write_file(file, encode_screenshot(shot, document, file), existing);
            return file;
        });
    };
    ui_.dialogs.ask_where_to_save("Save screenshot", named_after(ui_.editor.source(), "-comparison.png"),
                                  {".png"}, save);
}

void Saver::save_repaired_texture(const Finding& asked, int image) const {
    Editor& editor = ui_.editor;
    const auto choice = std::make_shared<SaveChoice>(
        SaveChoice{usual_way(editor.document(), editor.selected()), editor.source(), {}, asked});
    if (image >= 0) choice->only_image = image;
    if (const Examination* examined = ui_.examination.current()) choice->findings = examined->findings;
    // A file that is dropped on the window meanwhile may bring other panes.
    const auto document = std::make_shared<const Document>(editor.document());
    const auto save = [ui = ui_, choice, document](const Path& file, Existing existing) {
        if (!same_file(choice->source.path, file)) refuse_overwriting_inputs(ui.editor.document(), file);
        ui.jobs.start(
            ui.jobs.files(), "Repairing",
            std::bind_front(write_repaired, ui, *choice, choice->repair(*document), file, existing));
    };
    const auto draw = [=](Rect area, const Path& name) { draw_save_choice(*document, *choice, area, name); };
    if (const TextureSource& source = choice->source; is_model(source)) {
        const std::string ending =
            source.builtin.empty() ? lowercase(path_text(source.path.extension())) : ".glb";
        return ui_.dialogs.ask_where_to_save("Save repaired model", named_after(source, "-fixed" + ending),
                                             {".glb", ".gltf"}, save, {96, draw});
    }
    const FileFormat format = needs_dds(choice->repair(*document))
                                  ? FileFormat::dds
                                  : output_format_of(choice->source.path).value_or(FileFormat::png);
    const std::string ending = "-fixed." + lowercase(format_name(format));
    ui_.dialogs.ask_where_to_save("Save repaired texture", named_after(choice->source, ending),
                                  {".png", ".tga", ".dds"}, save, {96, draw});
}

void Saver::save_probe_card() const {
    const auto save = [ui = ui_](const Path& file, Existing existing) {
        refuse_overwriting_inputs(ui.editor.document(), file);
        ui.jobs.start(ui.jobs.files(), "Saving", [=](const Progress&) {
            write_file(file, encode_png(probe_card()), existing);
            return saved(ui.status, file);
        });
    };
    ui_.dialogs.ask_where_to_save("Save probe card", "probe-card.png", {".png"}, save);
}

}  // namespace fringe::ui
