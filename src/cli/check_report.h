// The results of `fringe check`, set out for people.
#pragma once

#include <span>

#include "check/diagnosis.h"

namespace fringe {

struct CheckedFile {
    Path path;
    std::vector<Finding> findings;
    std::vector<std::string> notes;  // about how it was read
    std::string error;

    bool has_warning() const { return !findings.empty() && findings[0].severity == Severity::warning; }
};

// On standard output, in colour if that is a terminal. `fix_all` is a command for all the files.
// `engine` is a preset whose own settings are named, or empty.
void print_check_report(std::span<const CheckedFile> files, std::string_view fix_all,
                        std::string_view engine);

}  // namespace fringe
