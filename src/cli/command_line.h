#pragma once

namespace fringe {

// Parses the arguments, runs the command they name, and returns the exit status.
int run_command_line(int argc, char** argv);

}  // namespace fringe
