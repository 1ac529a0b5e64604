// What the driver can do. What it cannot is refused with the reason, never replaced.
#pragma once

#include <string>
#include <vector>

#include "pipeline/pipeline.h"

namespace fringe {

struct GlLimits {
    std::string renderer;
    int max_texture_side = 0;
    int max_target_side = 0;
    int max_aniso = 1;
    float max_lod_bias = 0;
    bool s3tc = false;
    std::vector<int> sample_counts;  // those given exactly; drivers round other requests up
};

// Of the current context.
GlLimits query_limits();

// Why the driver cannot draw this pipeline; empty if it can.
std::string unsupported_reason(const Pipeline& pipeline, const GlLimits& limits);

}  // namespace fringe
