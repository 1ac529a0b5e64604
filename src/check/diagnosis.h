// Finds what is wrong with a texture's file.
#pragma once

#include "check/finding.h"
#include "codecs/cutout.h"

namespace fringe {

// Warnings come first. `file` has had `input` applied.
std::vector<Finding> diagnose(const ImageFile& file, const InputOptions& input = {});

}  // namespace fringe
