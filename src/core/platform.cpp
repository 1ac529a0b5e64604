#include "core/platform.h"

#include <fmt/format.h>

#include "core/text.h"

#ifdef _WIN32
#include <windows.h>
#else
#include <sys/utsname.h>

#include <fstream>
#endif

namespace fringe {

#ifdef _WIN32

std::string operating_system() {
    const auto find = [](const char* name) {
        return reinterpret_cast<void (*)()>(GetProcAddress(GetModuleHandleW(L"ntdll.dll"), name));
    };
    // GetVersionEx would give the newest version that the manifest names.
    OSVERSIONINFOW system{};
    system.dwOSVersionInfoSize = sizeof system;
    if (const auto get = reinterpret_cast<LONG(WINAPI*)(OSVERSIONINFOW*)>(find("RtlGetVersion")))
        get(&system);
    const std::string name =
        fmt::format("Windows {}.{}.{}", system.dwMajorVersion, system.dwMinorVersion, system.dwBuildNumber);
    const auto wine_version = reinterpret_cast<const char* (*)()>(find("wine_get_version"));
    return wine_version != nullptr ? fmt::format("{}, under Wine {}", name, wine_version()) : name;
}

#else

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

#endif

std::vector<BuiltWith> built_with() {
    std::vector<BuiltWith> parts;
    for (const std::string_view entry : split(FRINGE_BUILT_WITH, ',')) {
        const std::size_t space = entry.find(' ');
        parts.push_back({entry.substr(0, space), entry.substr(space + 1)});
    }
    return parts;
}

}  // namespace fringe
