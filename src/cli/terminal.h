#pragma once

#include <cstdio>
#include <cstdlib>
#include <string_view>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace fringe {

inline bool is_terminal(std::FILE* stream) {
#ifdef _WIN32
    return _isatty(_fileno(stream)) != 0;
#else
    return isatty(fileno(stream)) != 0;
#endif
}

// A Windows console that does not set TERM may not understand the escape codes.
inline bool shows_color(std::FILE* stream) {
    const char* refusal = std::getenv("NO_COLOR");
    const char* kind = std::getenv("TERM");
    return is_terminal(stream) && !(refusal && *refusal) && kind && std::string_view(kind) != "dumb";
}

}  // namespace fringe
