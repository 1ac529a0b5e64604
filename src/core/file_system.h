// What is on the disk. MinGW's std::filesystem knows no links, shares, long paths or fractions of a second,
// so these are written for each system. They follow links and do not throw, unless they say otherwise.
#pragma once

#include <chrono>
#include <cstdint>
#include <system_error>
#include <vector>

#include "core/path.h"

namespace fringe {

using FileTime = std::chrono::sys_time<std::chrono::microseconds>;

enum class FileKind { missing, unreachable, file, folder, device };

// Enough to tell that a file has changed.
struct FileFacts {
    FileKind kind = FileKind::missing;
    std::error_code trouble;  // why it is unreachable
    std::uint64_t size = 0;
    FileTime modified{};
    FileTime touched{};  // by a rename or a change of permissions too
    std::uint64_t volume = 0;
    std::uint64_t index = 0;
    std::uint64_t names = 0;  // hard links

    bool is_there() const { return kind != FileKind::missing && kind != FileKind::unreachable; }
    bool is_recent() const;
    bool operator==(const FileFacts&) const = default;
};

FileFacts facts_of(const Path& path);

inline bool is_there(const Path& path) {
    return facts_of(path).is_there();
}
inline bool is_file(const Path& path) {
    return facts_of(path).kind == FileKind::file;
}
inline bool is_folder(const Path& path) {
    return facts_of(path).kind == FileKind::folder;
}

// By a broken link too.
bool is_taken(const Path& name);

// True if both exist and are one file, by whatever links.
bool same_file(const Path& a, const Path& b);

// Absolute, without "." and "..". Links stay.
Path whole_path(const Path& path);

// Absolute, through links as far as it exists. It stays on its drive letter.
Path real_path(const Path& path);

// One spelling for each place, whether or not a file is there yet. For comparing only.
Path identity(const Path& path);

// The way from a folder to a file, through the links of both folders. On another volume, its whole path.
Path way_to(const Path& file, const Path& folder);

struct FolderEntry {
    Path name;
    bool is_folder = false;
    bool is_link = false;
};

// Sorted by name. Throws std::system_error.
std::vector<FolderEntry> entries_of(const Path& folder);

inline Path folder_of(const Path& file) {
    return file.has_parent_path() ? file.parent_path() : ".";
}

}  // namespace fringe
