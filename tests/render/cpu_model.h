// The flat scene in double precision, from the OpenGL specification. It shares no code with the renderer.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "core/image.h"

namespace fringe::test {

using Channels = std::array<double, 4>;

struct ModelPane {
    bool premultiplied = false;
    bool linear = false;
};

struct ModelView {
    int width = 0;
    int height = 0;
    double zoom = 1;
    double offset_x = 0;
    double offset_y = 0;
    double degrees = 0;
    Rgba8 background{};
};

double decode(double code);
double encode(double light);

// Pixels whose centre is within a rasteriser's precision of the quad's edge have alpha 0.
Image8 model_picture(const Image8& texture, const ModelPane& pane, const ModelView& view);

// One channel of glBlendFuncSeparate and glBlendEquationSeparate, by the names of the pane options.
double model_blend(const std::string& equation, const std::string& source_factor,
                   const std::string& destination_factor, const Channels& source, const Channels& destination,
                   const Channels& constant, int channel);

}  // namespace fringe::test
