// Decides where each input goes before anything is written.
#pragma once

#include "fix/repair_file.h"

namespace fringe {

struct FixOptions {
    std::vector<Path> inputs;
    Path output;  // empty for --in-place
    std::optional<OutputFormat> format;
    InputOptions input;
    RepairFileOptions repair;  // each file decides its `format`
    Existing existing = Existing::replace;

    std::string dds_flag;  // one of those given that apply only to DDS, if any

    bool in_place() const { return output.empty(); }
};

struct FixJob {
    Path input;
    Path output;
    std::optional<OutputFormat> format;  // absent in place, where the file's content decides
    std::string error;                   // if not empty, why the job must not run
};

// No job's output is another's, and with -o none is an input, by whatever path or link. A file that is
// named twice gets one job. Throws Error if the command as a whole makes no sense.
std::vector<FixJob> plan_fix(const FixOptions& options);

}  // namespace fringe
