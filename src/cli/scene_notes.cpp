#include "cli/scene_notes.h"

#include <fmt/format.h>

#include "pipeline/file_storage.h"
#include "render/doctor/doctor.h"
#include "world/scene_kind.h"

namespace fringe {

void print_scene_notes(const Scene& scene, const Assets& assets) {
    for (const TexturePtr& texture : assets.textures) {
        for (const std::string& note : texture->cutout.notes)
            fmt::print(stderr, "note: {}: {}\n", texture_name(texture->source), note);
    }
    if (kind_of(scene).planar && pieces_of(assets).size() > 1) {
        fmt::print(stderr, "note: the flat scene shows only the first {}\n",
                   assets.textures.size() > 1 ? "texture" : "sprite; --sprite picks another");
    }
    if (assets.model) {
        const Model& model = assets.model->model;
        for (const std::string& note : model.notes) fmt::print(stderr, "note: {}: {}\n", model.name, note);
        if (assets.textures.empty()) {
            fmt::print(
                stderr,
                "note: {}: every material is OPAQUE, so the panes have nothing to draw; 'fringe check' says "
                "whether one should be a cutout\n",
                model.name);
        }
        if (const std::string note = thinning_note(model, scene); !note.empty())
            fmt::print(stderr, "note: {}\n", note);
    }
}

void print_storage_notes(const Pane& pane, const Assets& assets) {
    for (const TexturePtr& texture : assets.textures) {
        const std::string note = file_storage_note(pane.pipeline, texture->cutout);
        if (!note.empty())
            fmt::print(stderr, "note: {} in {}: {}\n", texture_name(texture->source), pane_spec(pane), note);
    }
}

std::vector<std::optional<std::string>> note_driver_faults(std::span<const Pane> panes,
                                                           const Renderer& renderer) {
    std::vector<PaneDrawings> drawings;
    for (const Pane& pane : panes) drawings.push_back(drawings_of(pane.pipeline, renderer));
    DriverRecord record;
    record.add(run_driver_checks(record.checks_wanted(drawings)));
    std::vector<std::optional<std::string>> reasons(panes.size());
    for (std::size_t i = 0; i < panes.size(); ++i) {
        const std::optional<DriverFault> fault = record.fault_of(drawings[i]);
        if (!fault) continue;
        fmt::print(stderr, "warning: {}: {}\n", pane_spec(panes[i]), fault->reason);
        reasons[i] = fault->reason;
    }
    return reasons;
}

}  // namespace fringe
