#include "ui/upkeep.h"

#include "document/loading/samples.h"
#include "ui/kit/frame.h"
#include "world/camera.h"

namespace fringe::ui {
namespace {

void announce_reload(Workspace& workspace, const Loaded& fresh) {
    const Loaded& old = workspace.loaded;
    // The file that was just saved over says more by its own message.
    const bool just_saved =
        workspace.message.text.starts_with("Saved ") && now() < workspace.message.time + 2;
    if (old.sources != fresh.sources || just_saved) return;
    for (const TexturePtr& texture : fresh.assets.textures) {
        if (texture->source.builtin.empty() && std::ranges::count(old.assets.textures, texture) == 0) {
            workspace.say("Reloaded " + texture_name(texture->source));
        }
    }
}

void refresh_findings(Workspace& workspace) {
    const TexturePtr texture = workspace.texture();
    workspace.examined = texture ? workspace.examination.find(texture->id) : nullptr;
    // The picture comes first.
    if (!texture || !workspace.lab.resting()) return;
    workspace.examined = workspace.examination.get(
        workspace.chores, texture->id,
        [source = texture->source](const Progress&) { return examine(source, read_source(source)); });
}

}  // namespace

void finish_errands(Workspace& workspace) {
    // A finishing step may start another errand.
    for (Errand& errand : std::exchange(workspace.errands, {})) {
        if (errand.ticket->cancelled) continue;
        if (!errand.ticket->done) {
            workspace.errands.push_back(std::move(errand));
        } else if (errand.ticket->error.empty()) {
            workspace.attempt([&] { (*errand.finish)(workspace); });
        } else {
            workspace.complain(errand.ticket->error);
        }
    }
}

void advance_time(Workspace& workspace, double seconds) {
    workspace.playing = workspace.playing && is_animated(workspace.document.scene);
    if (kind_of(workspace.document.scene).planar) workspace.dolly.reset();
    if (!workspace.playing && !workspace.dolly) return;
    if (workspace.dolly) *workspace.dolly += seconds;
    workspace.history.follow(workspace.document, [&](Document& document) {
        if (workspace.playing) document.scene.time += seconds;
        if (workspace.dolly) document.scene.orbit.distance = dolly_distance(*workspace.dolly);
    });
    request_frame(1.0 / 120);
}

void refresh_panes(Workspace& workspace, Size size) {
    workspace.watcher.watch(workspace.document.scene);
    Loaded fresh = workspace.watcher.latest();
    announce_reload(workspace, fresh);
    workspace.loaded = std::move(fresh);
    workspace.deck.prepare(workspace.document, workspace.loaded);
    workspace.deck.draw(workspace.document, size);
}

void refresh_measurements(Workspace& workspace, bool dragging) {
    const bool held = dragging || !workspace.deck.up_to_date();
    const double wait = workspace.lab.aim(workspace.deck.shot(), held, now());
    if (wait > 0 && !held) request_frame(wait);

    const std::vector<std::size_t> in_view = panes_in_view(workspace.document);
    workspace.measured = {};
    for (std::size_t i = 0; i < max_panes; ++i) {
        if (std::ranges::count(in_view, i) == 0 || !workspace.deck.problem(i).empty()) {
            workspace.measurements[i].forget();
            continue;
        }
        const Pipeline& pipeline = workspace.document.panes[i].pipeline;
        workspace.measured[i] =
            workspace.lab.ask(workspace.measurements[i], pipeline,
                              [pipeline](OffscreenRenderer& offscreen, const Progress& progress) {
                                  return offscreen.measure(pipeline, progress);
                              });
    }
    if (const Measurement* own = workspace.measured[workspace.selected];
        own != nullptr && workspace.seeking_worst) {
        workspace.set_loupe_pixel(own->error.worst);
    }
    refresh_findings(workspace);
}

bool is_settled(const Workspace& workspace) {
    return workspace.deck.up_to_date() && workspace.lab.resting() && workspace.lab.idle() &&
           workspace.opener.idle() && workspace.chores.idle() && workspace.browser.idle() &&
           workspace.errands.empty();
}

}  // namespace fringe::ui
