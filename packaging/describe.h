// The man page and shell completions, written from the table that the parser itself reads.
#pragma once

#include <span>

#include "cli/command.h"

namespace fringe {

using Commands = std::span<const Command>;

std::string man_page(Commands commands);
std::string bash_completion(Commands commands);
std::string zsh_completion(Commands commands);
std::string fish_completion(Commands commands);

// Puts a backslash before each of `special`.
std::string escaped(std::string_view text, std::string_view special);

}  // namespace fringe
