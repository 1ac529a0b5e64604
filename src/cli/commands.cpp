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
    return {view_command(), render_command(),     check_command(),      fix_command(), explain_command(),
            code_command(), probe_card_command(), probe_read_command(), list_command()};
}

}  // namespace fringe
