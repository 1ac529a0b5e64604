#include "document/loading/file_stamp.h"

#ifndef _WIN32
#include <sys/stat.h>
#endif

namespace fringe {

bool FileStamp::is_recent() const {
    const auto age = std::filesystem::file_time_type::clock::now() - modified;
    return *this != FileStamp() && std::chrono::abs(age) < std::chrono::seconds(3);
}

FileStamp stamp_of(const Path& path) {
    std::error_code error;
    if (!std::filesystem::is_regular_file(path, error)) return {};
    FileStamp stamp{std::filesystem::last_write_time(path, error), std::filesystem::file_size(path, error)};
#ifndef _WIN32
    struct stat status {};
    if (::stat(path.c_str(), &status) == 0) {
        stamp.inode = status.st_ino;
        stamp.status_time = status.st_ctime;
    }
#endif
    return error ? FileStamp() : stamp;
}

}  // namespace fringe
