// What the driver can do.
#pragma once

#include <string>
#include <vector>

namespace fringe {

struct GlLimits {
    std::string renderer;
    std::string vendor;
    std::string gl_version;
    std::string glsl_version;
    int max_texture_side = 0;
    int max_target_side = 0;
    int max_aniso = 1;
    float max_lod_bias = 0;
    bool s3tc = false;
    bool bptc = false;
    std::vector<int> sample_counts;  // those given exactly; drivers round other requests up
};

// Of the current context.
GlLimits query_limits();

}  // namespace fringe
