// File names. A std::string that holds one is UTF-8 on Windows, and the name's own bytes elsewhere.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace fringe {

// Only its lexical parts are used. core/file_system.h asks the disk.
using Path = std::filesystem::path;

// With / between its parts on every system.
std::string path_text(const Path& path);

// The drive ("C:") or the share ("//server/art") that a path starts with, on Windows. Otherwise empty.
std::string volume_of(const Path& path);

// As folder / path, which in MinGW would put the folder's drive before a share.
inline Path path_from(const Path& folder, const Path& path) {
    return volume_of(path).empty() ? folder / path : path;
}

#ifdef _WIN32
std::wstring widen(std::string_view utf8);
#endif

}  // namespace fringe

// Before 12.3, MinGW's library takes each byte of a name for a character, whatever the code page (GCC bug
// 95048). Mended here, every conversion from a string is right, including those not yet written.
#if defined(_WIN32) && defined(_GLIBCXX_RELEASE) && _GLIBCXX_RELEASE == 12
template <>
inline auto std::filesystem::path::_S_convert(const char* first, const char* last) {
    return fringe::widen({first, last});
}
#endif
