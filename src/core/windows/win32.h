// What the files of this folder share.
#pragma once

#include <windows.h>

#include <memory>

#include "core/path.h"

namespace fringe::win32 {

std::string narrow(std::wstring_view wide);

// In the case that names are compared in.
std::wstring folded(std::wstring name);

// With the \\?\ prefix, which lifts the limit of 260 characters whatever the system's settings are.
std::wstring extended(const Path& path);

// Absolute, through links and junctions as far as it exists, and spelt as the disk spells it.
Path final_path(const Path& path);

// In the words that other systems use, where they have any.
std::error_code error_of(DWORD code);

struct CloseIt {
    void operator()(HANDLE handle) const { CloseHandle(handle); }
};
using Handle = std::unique_ptr<void, CloseIt>;

// Keeps no other program from doing anything. Null on failure, which GetLastError then explains.
Handle open_shared(const Path& path, DWORD access, DWORD disposition, DWORD flags = FILE_ATTRIBUTE_NORMAL);

}  // namespace fringe::win32
