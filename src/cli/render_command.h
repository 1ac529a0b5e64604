#pragma once

#include "cli/command.h"

namespace fringe {

Command render_command();

}  // namespace fringe
