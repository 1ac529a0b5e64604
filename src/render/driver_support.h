// What the driver cannot draw is refused with the reason, never replaced.
#pragma once

#include "gl/limits.h"
#include "pipeline/pipeline.h"

namespace fringe {

// Why the driver cannot draw this pipeline; empty if it can.
std::string unsupported_reason(const Pipeline& pipeline, const GlLimits& limits);

}  // namespace fringe
