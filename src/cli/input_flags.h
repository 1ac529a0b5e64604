// The flags that say how to read a texture, shared by every command that takes one.
#pragma once

#include "cli/command.h"
#include "codecs/cutout.h"

namespace fringe {

std::vector<Flag> input_flags();

// `options` with each given flag applied.
InputOptions parse_input_flags(const Arguments& arguments, InputOptions options = {});

}  // namespace fringe
