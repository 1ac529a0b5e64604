#include "cli/command.h"
#include "cli/fix_command.h"

namespace fringe {

std::vector<Command> all_commands() {
    std::vector<Command> commands;
    // viewer

    // render

    // check

    // fix
    commands.push_back(fix_command());

    // explain

    // code

    // probe

    // list
    return commands;
}

}  // namespace fringe
