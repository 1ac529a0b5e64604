#include "core/system_dialog.h"

#include <stdexcept>

namespace fringe {

bool has_system_dialog() {
    return false;
}

std::future<Path> ask_system(const FileQuestion&, const std::function<void()>&) {
    throw std::logic_error("this system has no file dialog");
}

}  // namespace fringe
