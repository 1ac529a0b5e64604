// The renderer for callers that can wait: it prepares textures itself and hands back pictures.
#pragma once

#include "render/measure/measure.h"
#include "render/renderer.h"

namespace fringe {

struct Measurement {
    Image8 picture;
    Image8 reference;
    PaneError error;
    bool estimate = false;  // the reference's colours were estimated by taking a backdrop out
    Yardstick yardstick = Yardstick::own;
};

// Belongs to one GL context, like the Renderer it owns. Its calls throw Error, or what `progress` throws.
class OffscreenRenderer {
public:
    explicit OffscreenRenderer(TextureCache& cache, Trimming trimming = Trimming::on)
        : cache_(cache), renderer_(trimming) {}

    void set_scene(const Scene& scene, const Assets& assets, Size pane);

    Image8 picture(const Pipeline& pipeline, PaneChannel channel = PaneChannel::color,
                   const Progress& progress = {});
    Image8 transparent(const Pipeline& pipeline);
    // How much brighter or darker `pipeline` is than `other`.
    Image8 difference_map(const Pipeline& pipeline, const Pipeline& other, double gain);
    Measurement measure(const Pipeline& pipeline, Yardstick yardstick = Yardstick::own,
                        const Progress& progress = {});
    const Image8& backdrop();
    MatteReport edges(const Pipeline& pipeline) { return edge_report(cache_.prepare(assets_, pipeline)); }

    // What GL holds for the texture at `index` of the assets; see Renderer::read_texture.
    std::vector<Stored<float>> uploaded_levels(const Pipeline& pipeline, std::size_t index);

    const Scene& scene() const { return scene_; }
    const Assets& assets() const { return assets_; }
    Size size() const { return size_; }
    const Renderer& renderer() const { return renderer_; }

private:
    PaneView& view_for_other(const Pipeline& other) {
        return other.supersampled ? supersampled_ : reference_;
    }
    // Returns the textures drawn with.
    PaneTextures draw(PaneView& view, const Pipeline& pipeline, PaneChannel channel,
                      const Progress& progress);

    TextureCache& cache_;
    Renderer renderer_;
    Scene scene_;
    Assets assets_;
    Size size_;
    PaneView pane_;
    PaneView reference_;
    PaneView supersampled_;  // slow to draw, and the same for most panes
    Image8 backdrop_;
};

}  // namespace fringe
