#pragma once

#include "cli/command.h"

namespace fringe {

Command explain_command();

}  // namespace fringe
