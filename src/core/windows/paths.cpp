// Converting between Fringe's names and Windows' own.
#include <algorithm>

#include "core/file_system.h"
#include "core/text.h"
#include "core/windows/win32.h"

namespace fringe {
namespace {

// For the calls that return the length written, or else the size of buffer that they need.
template <class Call>
std::wstring text_from(Call call) {
    for (std::wstring text(MAX_PATH, 0);;) {
        const DWORD length = call(text.data(), static_cast<DWORD>(text.size()));
        const bool fitted = length < text.size();
        text.resize(length);
        if (fitted) return text;
    }
}

std::wstring without_prefix(const std::wstring& name) {
    if (name.starts_with(LR"(\\?\UNC\)")) return L'\\' + name.substr(7);
    return name.starts_with(LR"(\\?\)") && name.find(L':') == 5 ? name.substr(4) : name;
}

}  // namespace

// Both conversions put U+FFFD for what is not Unicode.
std::wstring widen(std::string_view utf8) {
    std::wstring wide(utf8.size(), 0);
    const auto size = static_cast<int>(utf8.size());
    wide.resize(MultiByteToWideChar(CP_UTF8, 0, utf8.data(), size, wide.data(), size));
    return wide;
}

std::string win32::narrow(std::wstring_view wide) {
    std::string utf8(3 * wide.size(), 0);
    const auto size = static_cast<int>(wide.size());
    utf8.resize(WideCharToMultiByte(CP_UTF8, 0, wide.data(), size, utf8.data(), 3 * size, nullptr, nullptr));
    return utf8;
}

std::wstring win32::folded(std::wstring name) {
    CharUpperBuffW(name.data(), static_cast<DWORD>(name.size()));
    return name;
}

std::string path_text(const Path& path) {
    std::string text = win32::narrow(path.native());
    std::ranges::replace(text, '\\', '/');
    return text;
}

std::string volume_of(const Path& path) {
    const std::string text = path_text(path);
    if (!text.starts_with("//")) return text.find(':') == 1 ? text.substr(0, 2) : "";
    const std::size_t server_end = text.find('/', 2);
    return text.substr(0, server_end == std::string::npos ? server_end : text.find('/', server_end + 1));
}

Path whole_path(const Path& path) {
    std::wstring whole = text_from([&](wchar_t* text, DWORD size) {
        return GetFullPathNameW(path.empty() ? L"." : path.c_str(), size, text, nullptr);
    });
    if (whole.empty()) return path;
    whole = without_prefix(whole);
    if (whole.find(':') == 1) CharUpperBuffW(whole.data(), 1);
    return whole;
}

std::wstring win32::extended(const Path& path) {
    if (path.empty()) return {};
    std::wstring whole = whole_path(path).native();
    if (whole.starts_with(LR"(\\.\)") || whole.starts_with(LR"(\\?\)")) return whole;
    return whole.starts_with(LR"(\\)") ? LR"(\\?\UNC)" + whole.substr(1) : LR"(\\?\)" + whole;
}

Path win32::final_path(const Path& path) {
    Path whole = whole_path(path);
    if (const Handle handle = open_shared(whole, 0, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS)) {
        const std::wstring name = text_from([&](wchar_t* text, DWORD size) {
            return GetFinalPathNameByHandleW(handle.get(), text, size, FILE_NAME_NORMALIZED);
        });
        // Some RAM disks and cloud drives cannot say.
        return name.empty() ? whole : Path(without_prefix(name));
    }
    if (!whole.has_relative_path() || path_text(whole) == volume_of(whole)) return whole;
    return final_path(whole.parent_path()) / whole.filename();
}

Path real_path(const Path& path) {
    const Path whole = whole_path(path);
    const Path real = win32::final_path(whole);
    // A mapped drive would turn into its server's name, which others who share the letter may not know.
    return lowercase(volume_of(real)) == lowercase(volume_of(whole)) ? real : whole;
}

Path identity(const Path& path) {
    return win32::folded(win32::final_path(path).native());
}

}  // namespace fringe
