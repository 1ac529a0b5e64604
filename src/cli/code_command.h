#pragma once

#include "cli/command.h"

namespace fringe {

Command code_command();

}  // namespace fringe
