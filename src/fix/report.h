// What repairing one file did.
#pragma once

#include <string>
#include <vector>

#include "repair/edges/unmatte.h"

namespace fringe {

struct FixReport {
    bool written = false;
    MatteReport matte;
    std::vector<std::string> changes;  // "bled colour into hidden texels", ...
    std::vector<std::string> notes;
};

}  // namespace fringe
