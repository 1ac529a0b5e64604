// The numbers behind a verdict: what was seen, beside what each rival answer would have shown.
#pragma once

#include <vector>

#include "probe/model.h"

namespace fringe::probe {

std::vector<Evidence> color_evidence(const CardSamples& samples);

// `model` is the one reported, or null if none fits.
std::vector<Evidence> pipeline_evidence(const CardSamples& samples, const Model* model);

}  // namespace fringe::probe
