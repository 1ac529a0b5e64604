#pragma once

#include "cli/command.h"

namespace fringe {

Command fix_command();

}  // namespace fringe
