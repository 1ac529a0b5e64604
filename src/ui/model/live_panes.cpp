#include "ui/model/live_panes.h"

#include <algorithm>

#include "core/error.h"
#include "ui/model/editor.h"

namespace fringe::ui {

void LivePanes::Feed::clear() {
    job.forget();
    next.reset();
    now.reset();
    view.reset();
}

bool LivePanes::obtain(Feed& feed, const Assets& assets, const Pipeline& pipeline) {
    feed.next.reset();
    if (std::string reason = unsupported_reason(pipeline, renderer_.limits()); !reason.empty()) {
        feed.job.forget();
        feed.next = {pipeline, {}, std::move(reason)};
    } else if (std::optional<PaneTextures> found = cache_.find(assets, pipeline)) {
        feed.job.forget();
        feed.next = {pipeline, std::move(*found)};
    } else {
        feed.job.request(worker_, {assets.textures, effective_recipe(pipeline), pipeline.reference},
                         [&cache = cache_, assets, pipeline](const Progress& progress) {
                             return cache.prepare(assets, pipeline, progress);
                         });
        if (!feed.job.error().empty()) feed.next = {pipeline, {}, feed.job.error()};
    }
    return feed.next.has_value();
}

void LivePanes::prepare(const Document& document, const Loaded& loaded) {
    const Scene sources = sources_of(document.scene);
    const std::vector<std::size_t> in_view = panes_in_view(document);
    const bool maps = document.comparison.mode == CompareMode::error;
    const bool read = loaded.sources == sources;
    const Assets& assets = read ? loaded.assets : shot_.assets;
    bool all_ready = read;
    for (std::size_t i = 0; i < slots_.size(); ++i) {
        Slot& slot = slots_[i];
        const bool used = std::ranges::count(in_view, i) > 0;
        if (used) all_ready &= obtain(slot.pane, assets, document.panes[i].pipeline);
        if (used && maps)
            all_ready &= obtain(slot.reference, assets, reference_for(document.panes[i].pipeline));
        if (!used) slot.pane.clear();
        if (!used || !maps) {
            slot.reference.clear();
            slot.map.reset();
        }
    }
    up_to_date_ = all_ready;

    // All panes change to new images together, so that two versions of a file are never compared.
    if (all_ready) {
        shot_.assets = assets;
        sources_ = sources;
    }
    if (sources_ == sources) shot_.scene = document.scene;
    if (shot_.assets.textures != assets.textures) return;
    for (Slot& slot : slots_) {
        if (slot.pane.next) slot.pane.now = slot.pane.next;
        if (slot.reference.next) slot.reference.now = slot.reference.next;
    }
}

bool LivePanes::draw_feed(Feed& feed, PaneChannel channel) {
    if (!feed.now) return false;
    if (!feed.now->problem.empty()) throw Error(feed.now->problem);
    return renderer_.draw(feed.view ? *feed.view : feed.view.emplace(), feed.now->pipeline,
                          feed.now->textures, channel);
}

void LivePanes::draw_slot(Slot& slot, const Comparison& comparison) {
    const bool maps = comparison.mode == CompareMode::error;
    const bool pane_changed = draw_feed(slot.pane, maps ? PaneChannel::color : comparison.channel);
    const bool reference_changed = draw_feed(slot.reference, PaneChannel::color);
    if (!slot.pane.view || !slot.reference.view) return;
    if (slot.map && !pane_changed && !reference_changed && slot.map_gain == comparison.gain) return;
    slot.map_gain = comparison.gain;
    renderer_.draw_error_map(slot.map ? *slot.map : slot.map.emplace(), *slot.pane.view, *slot.reference.view,
                             comparison.gain);
}

void LivePanes::draw(const Document& document, Size size) {
    shot_.size = size;
    for (Slot& slot : slots_) {
        slot.problem.clear();
        if (!sources_ || !slot.pane.now) continue;
        try {
            renderer_.set_scene(shot_.scene, shot_.assets, size);
            draw_slot(slot, document.comparison);
        } catch (const std::exception& error) {
            // The last picture would pass for this pipeline's.
            slot.problem = describe(error);
            slot.pane.view.reset();
            slot.map.reset();
        }
    }
}

GLuint LivePanes::picture(std::size_t pane) const {
    const std::optional<PaneView>& view = slots_[pane].pane.view;
    return view ? view->texture() : 0;
}

GLuint LivePanes::shown(std::size_t pane) const {
    const std::optional<PaneView>& map = slots_[pane].map;
    return map ? map->texture() : picture(pane);
}

std::optional<float> LivePanes::progress(std::size_t pane) const {
    const std::optional<float> own = slots_[pane].pane.job.progress();
    return own ? own : slots_[pane].reference.job.progress();
}

}  // namespace fringe::ui
