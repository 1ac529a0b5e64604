#include "core/platform.h"

#include <fmt/format.h>
#include <sys/utsname.h>

#include <fstream>

#include "core/text.h"

namespace fringe {

std::string operating_system() {
    utsname system{};
    uname(&system);
    std::string kernel = fmt::format("{} {} {}", system.sysname, system.release, system.machine);
    constexpr std::string_view key = "PRETTY_NAME=";
    std::ifstream release("/etc/os-release");
    for (std::string line; std::getline(release, line);) {
        std::erase(line, '"');
        if (line.starts_with(key)) return fmt::format("{}, {}", printable(line.substr(key.size())), kernel);
    }
    return kernel;
}

}  // namespace fringe
