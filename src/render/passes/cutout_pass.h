// Draws the cutouts into the bound framebuffer with a pipeline's real sampler, shader and blend state.
#pragma once

#include "render/passes/uploads.h"
#include "render/passes/world.h"
#include "world/depth_sort.h"

namespace fringe {

class CutoutPass {
public:
    CutoutPass(Programs& programs, bool trims);

    // Sorts and uploads the geometry, once for all panes.
    void update(const World& world);

    // One upload for each of the world's textures. Returns how many draw calls it made.
    int draw(const World& world, const Pipeline& pipeline, std::span<const Upload* const> uploads);

private:
    // One of each for every kind of Geometry.
    void upload(const CardSet& set, const World& world, bool rebuilt);
    void upload(const CutoutMesh& mesh, const World& world, bool rebuilt);
    int submit(const CardSet& set, const Program& program, const World& world, const Pipeline& pipeline,
               std::span<const Upload* const> uploads);
    int submit(const CutoutMesh& mesh, const Program& program, const World& world, const Pipeline& pipeline,
               std::span<const Upload* const> uploads);

    void bind_textures(const Program& program, const Pipeline& pipeline,
                       std::span<const Upload* const> uploads);
    void draw_instances(const Program& program, int first, int count, int bands, bool trimmed);

    Programs& programs_;
    bool trims_;
    GlSampler sampler_;
    GlTexture outlines_;
    std::shared_ptr<const Geometry> geometry_;

    DepthSorter sorter_;
    GlVertexArray billboard_array_;
    GlBuffer instances_;
    GlBuffer band_indices_;
    int visible_ = 0;
    int distant_ = 0;  // the first few, too small on screen to be worth trimming

    GlVertexArray mesh_array_;
    GlBuffer mesh_;
};

}  // namespace fringe
