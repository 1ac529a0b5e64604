// The flags of `fringe fix`.
#pragma once

#include "cli/command.h"
#include "fix/repair_file.h"

namespace fringe {

struct FixOptions {
    std::vector<Path> inputs;
    Path output;  // empty for --in-place
    std::optional<OutputFormat> format;
    InputOptions input;
    RepairFileOptions repair;  // each file decides its `format`

    std::string dds_flag;  // one of those given that apply only to DDS, if any

    bool in_place() const { return output.empty(); }
};

std::vector<Flag> fix_flags();

// Throws Error for a wrong value, and for a flag that would have no effect.
FixOptions parse_fix_flags(const Arguments& arguments);

}  // namespace fringe
