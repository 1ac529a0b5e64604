// The least GL that draws a pane's forest: one instanced call of plain quads, sorted and uploaded beforehand.
#pragma once

#include "gl/program.h"
#include "gl/surface.h"
#include "pipeline/pipeline.h"
#include "texture/prepare.h"
#include "world/camera.h"

namespace fringe {

class BareLoop {
public:
    BareLoop(const Scene& scene, Size size, const Pipeline& pipeline, const PreparedTexture& texture);

    void draw_frame() const;
    Image8 read() const { return target_.read<std::uint8_t>().relabel<Image8>(); }

private:
    Pipeline pipeline_;
    Surface target_;
    GlTexture texture_;
    GlSampler sampler_;
    GlProgram program_;
    GlVertexArray vertex_array_;
    GlBuffer instances_;
    GLsizei count_ = 0;
};

}  // namespace fringe
