// Sets the models against a screenshot: rules out those that it contradicts, and shows the numbers.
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

// Unknown unless `model` filters straight colour and the card is at least full size.
FaintColor read_faint_color(const CardSamples& samples, const Model& model);

std::vector<Evidence> color_evidence(const CardSamples& samples);

// `model` is the one reported, or null if none fits.
std::vector<Evidence> pipeline_evidence(const CardSamples& samples, const Model* model);

}  // namespace fringe::probe
