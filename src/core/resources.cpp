#include "core/resources.h"

#include "core/error.h"

namespace fringe {

ByteView resource(std::string_view name) {
    for (const Resource& candidate : all_resources()) {
        if (candidate.name == name) return candidate.bytes;
    }
    fail("{}: no such built-in file", name);
}

std::string_view version() {
    return FRINGE_VERSION;
}

}  // namespace fringe
