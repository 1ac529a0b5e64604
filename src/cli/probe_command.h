#pragma once

#include "cli/command.h"

namespace fringe {

Command probe_card_command();
Command probe_read_command();

}  // namespace fringe
