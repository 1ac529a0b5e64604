#include "cli/command.h"

namespace fringe {

std::vector<Command> all_commands() {
    std::vector<Command> commands;
    // viewer

    // render

    // check

    // fix

    // explain

    // code

    // probe

    // list
    return commands;
}

}  // namespace fringe
