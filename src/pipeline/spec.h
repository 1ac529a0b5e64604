// A pane written as text: PRESET[,key=value...].
#pragma once

#include <string>

#include "pipeline/pipeline.h"

namespace fringe {

// Keys apply literally, left to right. With no preset they apply to `naive`. Throws Error.
Pipeline parse_spec(std::string_view spec);

// Applies "key=value,..." to `pipeline`. Throws Error.
void apply_options(Pipeline& pipeline, std::string_view options);

// The preset that a valid spec starts from.
std::string preset_of(std::string_view spec);

// The "key=value,..." that turns `from` into `to`; empty if they have the same options.
std::string option_changes(const Pipeline& from, const Pipeline& to);

// Parses back to `pipeline`. Starts from `preset` if one is given, else from the closest core preset.
std::string format_spec(const Pipeline& pipeline, std::string_view preset = {});

}  // namespace fringe
