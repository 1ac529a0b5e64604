// Where the command line meets the user's shell.
#pragma once

#include <cstdio>
#include <string>
#include <string_view>
#include <vector>

namespace fringe {

// Call first. Pipes and files then get the same bytes on every system.
void prepare_streams();

bool is_terminal(std::FILE* stream);
bool shows_color(std::FILE* stream);

// One word for the system's shells, quoted only if it must be.
std::string shell_quote(std::string_view word);

// The files that an operand such as "art/*.png" names, where the shell leaves that to programs. Otherwise the
// operand itself. Throws Error if nothing matches.
std::vector<std::string> expand_wildcards(const std::string& operand);

// Never throws, even if the stream is closed.
void write_error_stream(const std::string& text);

// For a program about to open a window: closes a console that was opened for it alone.
void leave_own_console();

// To standard error, or in a message box if leave_own_console found nobody to read that.
void report_failure(const std::string& message);

}  // namespace fringe
