#include "core/platform.h"

#include <fmt/format.h>

#include "core/windows/win32.h"

namespace fringe {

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

}  // namespace fringe
