// A Pipeline as GL state.
#pragma once

#include <string>

#include "document/scene.h"
#include "gl/handles.h"
#include "pipeline/pipeline.h"

namespace fringe {

// Whether the cutouts are instanced cards rather than a mesh.
bool uses_billboards(const Scene& scene);

// The macros that specialise shaders/cutout.frag and its vertex shaders.
std::string cutout_defines(const Pipeline& pipeline, const Scene& scene, int texture_count);

void configure_sampler(GLuint sampler, const Pipeline& pipeline);

// Sets the blend, sRGB and coverage state for as long as it lives.
class BlendState {
public:
    BlendState(const Blend& blend, bool srgb, bool alpha_to_coverage = false);
    ~BlendState();
    BlendState(const BlendState&) = delete;
    BlendState& operator=(const BlendState&) = delete;
};

// With one sample there is no coverage to vary, and cutout=coverage comes down to the alpha test.
CutoutMode effective_cutout(const Pipeline& pipeline);

// Whether the shader gives the pixels it keeps an alpha of 1, as it does where nothing blends them.
bool kept_is_opaque(const Pipeline& pipeline);

}  // namespace fringe
