#include "render/offscreen.h"

namespace fringe {

void OffscreenRenderer::set_scene(const Scene& scene, const Assets& assets, Size pane) {
    renderer_.set_scene(scene, assets, pane);
    if (scene != scene_ || assets != assets_ || pane != size_) backdrop_ = {};
    scene_ = scene;
    assets_ = assets;
    size_ = pane;
}

PaneTextures OffscreenRenderer::draw(PaneView& view, const Pipeline& pipeline, PaneChannel channel,
                                     const Progress& progress) {
    PaneTextures textures = cache_.prepare(assets_, pipeline, progress);
    renderer_.draw(view, pipeline, textures, channel);
    return textures;
}

Image8 OffscreenRenderer::picture(const Pipeline& pipeline, PaneChannel channel, const Progress& progress) {
    PaneView& view = pipeline.reference ? reference_ : pane_;
    draw(view, pipeline, channel, progress);
    return view.read();
}

Image8 OffscreenRenderer::transparent(const Pipeline& pipeline) {
    return renderer_.draw_transparent(pipeline, cache_.prepare(assets_, pipeline));
}

Image8 OffscreenRenderer::error_map(const Pipeline& pipeline, double gain) {
    draw(pane_, pipeline, PaneChannel::color, {});
    draw(reference_, reference_for(pipeline), PaneChannel::color, {});
    PaneView map;
    renderer_.draw_error_map(map, pane_, reference_, gain);
    return map.read();
}

Measurement OffscreenRenderer::measure(const Pipeline& pipeline, const Progress& progress) {
    Measurement measurement{picture(pipeline, PaneChannel::color, progress)};
    const MatteReport edges =
        edge_report(draw(reference_, reference_for(pipeline), PaneChannel::color, progress));
    measurement.estimate = edges.found || edges.rim_removed;
    measurement.reference = reference_.read();
    measurement.error = measure_error(measurement.picture, measurement.reference, backdrop());
    return measurement;
}

const Image8& OffscreenRenderer::backdrop() {
    if (backdrop_.empty()) backdrop_ = renderer_.read_backdrop();
    return backdrop_;
}

std::vector<Stored<float>> OffscreenRenderer::uploaded_levels(const Pipeline& pipeline, std::size_t index) {
    return renderer_.read_texture(cache_.prepare(assets_, pipeline).at(index), pipeline);
}

}  // namespace fringe
