// --engine, with which advice names an engine's own settings.
#pragma once

#include "cli/command.h"

namespace fringe {

Flag engine_flag();

// The engine's preset name; empty without the flag. Throws Error with the nearest name.
std::string parse_engine_flag(const Arguments& arguments);

}  // namespace fringe
