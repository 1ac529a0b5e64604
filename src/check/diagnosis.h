// What is wrong with a texture, what that will look like, and what cures it.
#pragma once

#include <string>
#include <vector>

#include "codecs/cutout.h"
#include "core/enum_names.h"

namespace fringe {

// A warning is something that `fringe fix` cures with its defaults. All else is a note.
enum class Severity { warning, note };
inline constexpr EnumNames<Severity> severity_names{"warning|note"};

struct Finding {
    std::string code;  // "matte", "hidden-color", ...
    Severity severity = Severity::note;
    std::string message;  // the evidence, then what one will see
    std::string fix;      // the exact command or setting that cures it
    std::string title;    // a few words, for a heading
};

// Warnings come first. `file` is what read_input(path, options) gave; `path` and `options` serve
// only to spell out commands.
std::vector<Finding> diagnose(const ImageFile& file, const Path& path, const InputOptions& options = {});

}  // namespace fringe
