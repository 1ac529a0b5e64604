// The one table of pane options. Parsing, scene files, widgets, tooltips and `fringe list` all read it.
// The rows that shape the texture come from recipe_options.
#pragma once

#include "pipeline/pipeline.h"
#include "texture/option_table.h"

namespace fringe {

// The value of `blend` is "custom" when the factors are no named mode's.
using Option = OptionOf<Pipeline>;

std::span<const Option> pane_options();

// Throws Error with the nearest key.
const Option& find_option(std::string_view key);

// Nothing if one of them is not a pane's option.
std::optional<Pipeline> with_options(Pipeline pipeline, const OptionValues& options);

}  // namespace fringe
