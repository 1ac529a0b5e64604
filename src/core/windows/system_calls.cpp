#include "core/system_calls.h"

#include <fcntl.h>
#include <io.h>

#include "core/error.h"
#include "core/windows/win32.h"

namespace fringe::system_calls {
namespace {

using win32::extended;

[[noreturn]] void throw_error(DWORD code) {
    if (code == ERROR_SHARING_VIOLATION) fail("another program has it open");
    throw std::system_error(win32::error_of(code));
}

// Virus scanners, indexers and programs that are saving hold a file for a moment. `step` gives an error code.
template <class Step>
DWORD patiently(Step step) {
    DWORD error = step();
    for (DWORD pause = 2; error == ERROR_SHARING_VIOLATION && pause < 1000; pause *= 2) {
        Sleep(pause);
        error = step();
    }
    return error;
}

// The C library's own fopen shares no deleting, and msvcrt's has no "x".
File stream_of(win32::Handle handle, const char* mode) {
    const int descriptor = _open_osfhandle(reinterpret_cast<std::intptr_t>(handle.get()), _O_BINARY);
    if (descriptor == -1) throw_errno();
    [[maybe_unused]] HANDLE owned_by_descriptor = handle.release();
    File file(_fdopen(descriptor, mode));
    if (file) return file;
    _close(descriptor);
    throw std::system_error(std::make_error_code(std::errc::too_many_files_open));
}

}  // namespace

void check_name(const Path& path) {
    const std::string whole = path_text(whole_path(path));
    if (whole.find('"') != std::string::npos)
        fail(
            R"(Windows allows no " in a name. In a command, \" does not close a quote: end the folder with /)");
    // After a colon comes the name of a hidden stream inside another file.
    const std::size_t forbidden = whole.find_first_of("*:<>?|", volume_of(whole).size());
    if (forbidden != std::string::npos) fail("Windows allows no {} in a name", whole[forbidden]);
}

File open_to_read(const Path& path, std::uint64_t offset) {
    win32::Handle handle;
    const DWORD error = patiently([&] {
        handle = win32::open_shared(path, GENERIC_READ, OPEN_EXISTING);
        return handle ? NO_ERROR : GetLastError();
    });
    if (!handle) throw_error(error);
    const LARGE_INTEGER start{.QuadPart = static_cast<LONGLONG>(offset)};
    if (!SetFilePointerEx(handle.get(), start, nullptr, FILE_BEGIN)) throw_error(GetLastError());
    return stream_of(std::move(handle), "rb");
}

File create(const Path& path) {
    win32::Handle handle = win32::open_shared(path, GENERIC_WRITE, CREATE_NEW);
    if (!handle) throw_error(GetLastError());
    return stream_of(std::move(handle), "wb");
}

// Such as nul.png or con.tga, where the picture would be lost.
File open_device(const Path&) {
    fail("Windows keeps this name for a device");
}

std::uint64_t size_of(const File& file) {
    const std::int64_t size = _filelengthi64(_fileno(file.get()));
    if (size < 0) throw_errno();
    return size;
}

void flush_to_disk(const File& file) {
    if (_commit(_fileno(file.get())) != 0) throw_errno();
}

// Version control marks a file read-only until it is checked out.
void require_writable(const Path& path) {
    const DWORD attributes = GetFileAttributesW(extended(path).c_str());
    const bool marked = attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_READONLY) != 0;
    if (marked || (!win32::open_shared(path, FILE_WRITE_DATA | DELETE, OPEN_EXISTING) &&
                   GetLastError() == ERROR_ACCESS_DENIED))
        throw_error(ERROR_ACCESS_DENIED);
}

// ReplaceFile would do this too, but it takes several steps, and can fail with the old file gone.
void copy_permissions(const Path& from, const Path& to, const File&) {
    const std::wstring source = extended(from);
    const std::wstring target = extended(to);
    constexpr DWORD kept = FILE_ATTRIBUTE_HIDDEN | FILE_ATTRIBUTE_SYSTEM | FILE_ATTRIBUTE_NOT_CONTENT_INDEXED;
    const DWORD attributes = GetFileAttributesW(source.c_str());
    if (attributes != INVALID_FILE_ATTRIBUTES)
        SetFileAttributesW(target.c_str(), (attributes & kept) | FILE_ATTRIBUTE_ARCHIVE);
    DWORD size = 0;
    GetFileSecurityW(source.c_str(), DACL_SECURITY_INFORMATION, nullptr, 0, &size);
    Bytes rights(size);
    if (size > 0 && GetFileSecurityW(source.c_str(), DACL_SECURITY_INFORMATION, rights.data(), size, &size))
        SetFileSecurityW(target.c_str(), DACL_SECURITY_INFORMATION, rights.data());
}

void give_name(const Path& from, const Path& to, Existing existing) {
    const std::wstring source = extended(from);
    const std::wstring target = extended(to);
    const DWORD flags = existing == Existing::replace ? MOVEFILE_REPLACE_EXISTING : 0;
    const DWORD error = patiently([&]() -> DWORD {
        if (MoveFileExW(source.c_str(), target.c_str(), flags)) return NO_ERROR;
        // A target that is open is reported as forbidden. One that is forbidden was refused before.
        const DWORD code = GetLastError();
        return code == ERROR_ACCESS_DENIED && is_there(to) ? ERROR_SHARING_VIOLATION : code;
    });
    if (error != NO_ERROR) throw_error(error);
}

void remove_quietly(const Path& path) {
    const std::wstring name = extended(path);
    patiently([&] { return DeleteFileW(name.c_str()) ? NO_ERROR : GetLastError(); });
}

// This also keeps the case of the file's name.
Path link_target(const Path& name) {
    return win32::final_path(name);
}

std::vector<FolderEntry> list(const Path& folder) {
    const std::wstring pattern = (Path(extended(folder)) / "*").native();
    WIN32_FIND_DATAW found{};
    HANDLE search = FindFirstFileW(pattern.c_str(), &found);
    if (search == INVALID_HANDLE_VALUE) {
        const DWORD error = GetLastError();
        if (error == ERROR_FILE_NOT_FOUND) return {};  // an empty drive has not even "."
        throw std::system_error(win32::error_of(error));
    }
    const std::unique_ptr<void, decltype(&FindClose)> owner(search, FindClose);
    std::vector<FolderEntry> entries;
    do {
        const std::wstring_view name = found.cFileName;
        // OneDrive's files are reparse points too, but stand for nothing else.
        const bool is_link = (found.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 &&
                             IsReparseTagNameSurrogate(found.dwReserved0) != 0;
        if (name != L"." && name != L"..")
            entries.push_back({name, (found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0, is_link});
    } while (FindNextFileW(search, &found));
    const DWORD error = GetLastError();
    if (error != ERROR_NO_MORE_FILES) throw std::system_error(win32::error_of(error));
    return entries;
}

void make_folder(const Path& folder) {
    const std::wstring name = extended(folder);
    if (!CreateDirectoryW(name.c_str(), nullptr)) throw std::system_error(win32::error_of(GetLastError()));
}

}  // namespace fringe::system_calls
