#include "cli/check_command.h"
#include "cli/code_command.h"
#include "cli/command.h"
#include "cli/explain_command.h"
#include "cli/fix_command.h"
#include "cli/list_command.h"
#include "cli/probe_command.h"
#include "cli/render_command.h"
#include "cli/view_command.h"

namespace fringe {

std::vector<Command> all_commands() {
    std::vector<Command> commands;
    // viewer
    commands.push_back(view_command());

    // render
    commands.push_back(render_command());

    // check
    commands.push_back(check_command());

    // fix
    commands.push_back(fix_command());

    // explain
    commands.push_back(explain_command());

    // code
    commands.push_back(code_command());

    // probe
    commands.push_back(probe_card_command());
    commands.push_back(probe_read_command());

    // list
    commands.push_back(list_command());
    return commands;
}

}  // namespace fringe
