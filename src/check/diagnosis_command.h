// Spells out the commands that findings recommend, ready for a POSIX shell.
#pragma once

#include <string>

#include "codecs/cutout.h"

namespace fringe {

// One shell word that no parser takes for a flag.
std::string path_word(const Path& path);

// Those that differ from the defaults, each after a space.
std::string input_flag_words(const InputOptions& options);

// Writes NAME-fixed.png, or .tga for a TGA, beside the input, so that pasting it loses nothing.
std::string fix_command_for(const Path& path, const InputOptions& options, std::string_view more_flags = {});

}  // namespace fringe
