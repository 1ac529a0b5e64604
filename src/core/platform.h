// What Fringe runs on and was built from.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fringe {

#ifdef _WIN32
inline constexpr bool on_windows = true;
#else
inline constexpr bool on_windows = false;
#endif

// Such as "Debian GNU/Linux 12 (bookworm), Linux 6.1.0 x86_64".
std::string operating_system();

struct BuiltWith {
    std::string_view name;
    std::string_view version;
};

// The compiler, and each library that told the build its version.
std::vector<BuiltWith> built_with();

}  // namespace fringe
