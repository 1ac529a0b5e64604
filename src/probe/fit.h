// Rules out the models that a screenshot contradicts.
#pragma once

#include <vector>

#include "probe/model.h"

namespace fringe::probe {

struct Fit {
    // Plainest first, each with its cutoff. Empty if none explains the flat patches and the ramps.
    std::vector<Model> models;
    // False where no model explains the stripes, which then rule nothing out.
    bool opaque_stripes_explained = false;
    bool clear_stripes_explained = false;
};

Fit fit_models(const CardSamples& samples);

}  // namespace fringe::probe
