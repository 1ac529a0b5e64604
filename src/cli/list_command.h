#pragma once

#include "cli/command.h"

namespace fringe {

Command list_command();

}  // namespace fringe
