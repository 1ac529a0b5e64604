#pragma once

#include "core/files.h"

namespace fringe {

// Enough of a file's metadata to tell that it has changed. All zero if there is no such file.
struct FileStamp {
    std::filesystem::file_time_type modified{};
    std::uintmax_t size = 0;
    std::uintmax_t inode = 0;  // these two see a rename or a chmod that keeps the time and size
    std::int64_t status_time = 0;

    bool is_recent() const;
    bool operator==(const FileStamp&) const = default;
};

FileStamp stamp_of(const Path& path);

}  // namespace fringe
