#include "core/platform.h"

#include "core/text.h"

namespace fringe {

std::vector<BuiltWith> built_with() {
    std::vector<BuiltWith> parts;
    for (const std::string_view entry : split(FRINGE_BUILT_WITH, ',')) {
        const std::size_t space = entry.find(' ');
        parts.push_back({entry.substr(0, space), entry.substr(space + 1)});
    }
    return parts;
}

}  // namespace fringe
