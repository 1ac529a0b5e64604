#include "cli/check_command.h"
#include "cli/command.h"
#include "cli/fix_command.h"
#include "cli/probe_command.h"

namespace fringe {

std::vector<Command> all_commands() {
    std::vector<Command> commands;
    // viewer

    // render

    // check
    commands.push_back(check_command());

    // fix
    commands.push_back(fix_command());

    // explain

    // code

    // probe
    commands.push_back(probe_card_command());
    commands.push_back(probe_read_command());

    // list
    return commands;
}

}  // namespace fringe
