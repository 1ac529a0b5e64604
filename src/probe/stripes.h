// What the one-texel stripes say about a filter, whatever its kernel.
#pragma once

#include <vector>

#include "probe/probe.h"
#include "probe/samples.h"

namespace fringe::probe {

// The columns in which the filter mixed neighbouring texels most. Empty if it mixed none.
std::vector<StripeColumn> mixed_columns(const CardSamples& samples);

// The weight that the odd texels had in a column, supposing that they were mixed in `space`.
float odd_weight(const StripeColumn& column, Space space);

struct Kernel {
    Filtering filter = Filtering::unknown;
    bool point_sampled = false;  // every pixel is one texel of the full-size card, by design or by chance
    bool without_mips = false;
    bool like_gl = true;  // nearest, bilinear or trilinear; not bicubic, Lanczos or the like
};

Kernel read_kernel(const CardSamples& samples, Space space);

}  // namespace fringe::probe
