#include "core/file_system.h"

#include "core/windows/win32.h"

namespace fringe {
namespace {

FileTime time_of(LARGE_INTEGER tenths_of_microseconds) {
    constexpr std::chrono::sys_days epoch = std::chrono::January / 1 / 1601;
    return epoch + std::chrono::microseconds(tenths_of_microseconds.QuadPart / 10);
}

std::uint64_t joined(DWORD high, DWORD low) {
    return std::uint64_t{high} << 32 | low;
}

}  // namespace

std::error_code win32::error_of(DWORD code) {
    switch (code) {
        case ERROR_FILE_NOT_FOUND:
        case ERROR_PATH_NOT_FOUND: return std::make_error_code(std::errc::no_such_file_or_directory);
        case ERROR_ACCESS_DENIED: return std::make_error_code(std::errc::permission_denied);
        case ERROR_FILE_EXISTS:
        case ERROR_ALREADY_EXISTS: return std::make_error_code(std::errc::file_exists);
        default: return {static_cast<int>(code), std::system_category()};
    }
}

win32::Handle win32::open_shared(const Path& path, DWORD access, DWORD disposition, DWORD flags) {
    constexpr DWORD sharing = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;
    DWORD error = 0;
    HANDLE handle = nullptr;
    {
        const std::wstring name = extended(path);
        handle = CreateFileW(name.c_str(), access, sharing, nullptr, disposition, flags, nullptr);
        error = GetLastError();
    }
    SetLastError(error);  // freeing the name may have changed it
    return Handle(handle == INVALID_HANDLE_VALUE ? nullptr : handle);
}

// From a handle, since a folder's listing lags behind a file that is being written.
FileFacts facts_of(const Path& path) {
    if (path.empty()) return {};
    if (path_text(whole_path(path)).starts_with("//./")) return {FileKind::device};
    const win32::Handle handle =
        win32::open_shared(path, FILE_READ_ATTRIBUTES, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS);
    BY_HANDLE_FILE_INFORMATION about{};
    FILE_BASIC_INFO times{};
    if (handle && GetFileType(handle.get()) != FILE_TYPE_DISK) return {FileKind::device};
    if (!handle || !GetFileInformationByHandle(handle.get(), &about) ||
        !GetFileInformationByHandleEx(handle.get(), FileBasicInfo, &times, sizeof times)) {
        const std::error_code error = win32::error_of(GetLastError());
        if (error == std::errc::no_such_file_or_directory) return {};
        return {FileKind::unreachable, error};
    }
    return {
        .kind = (about.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? FileKind::folder : FileKind::file,
        .size = joined(about.nFileSizeHigh, about.nFileSizeLow),
        .modified = time_of(times.LastWriteTime),
        .touched = time_of(times.ChangeTime),
        .volume = about.dwVolumeSerialNumber,
        .index = joined(about.nFileIndexHigh, about.nFileIndexLow),
        .names = about.nNumberOfLinks};
}

bool is_taken(const Path& name) {
    return GetFileAttributesW(win32::extended(name).c_str()) != INVALID_FILE_ATTRIBUTES;
}

// On ReFS and on some servers a file's index is neither unique nor lasting, so it does not decide alone.
bool same_file(const Path& a, const Path& b) {
    const FileFacts first = facts_of(a);
    const FileFacts second = facts_of(b);
    return first.is_there() && second.is_there() &&
           ((first.index != 0 && first == second) || identity(a) == identity(b));
}

}  // namespace fringe
