#pragma once

#include "cli/command.h"

namespace fringe {

Command view_command();

}  // namespace fringe
