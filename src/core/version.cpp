#include "core/version.h"

namespace fringe {

std::string_view version() {
    return FRINGE_VERSION;
}

}  // namespace fringe
