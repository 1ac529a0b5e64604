#pragma once

#include "cli/command.h"

namespace fringe {

Command check_command();

}  // namespace fringe
