#include "core/file_system.h"

#include <sys/stat.h>

#include "core/system_calls.h"
#include "core/text.h"

#ifdef __APPLE__
#define st_mtim st_mtimespec
#define st_ctim st_ctimespec
#endif

namespace fringe {
namespace {

FileTime time_of(timespec time) {
    return FileTime(std::chrono::seconds(time.tv_sec) + std::chrono::microseconds(time.tv_nsec / 1000));
}

Path absolute_path(const Path& path) {
    std::error_code ignored;
    return std::filesystem::absolute(path.empty() ? "." : path, ignored);
}

}  // namespace

std::string path_text(const Path& path) {
    return path.native();
}

std::string volume_of(const Path&) {
    return {};
}

FileFacts facts_of(const Path& path) {
    struct stat status {};
    if (stat(path.c_str(), &status) != 0) {
        if (errno == ENOENT || errno == ENOTDIR) return {};
        return {FileKind::unreachable, {errno, std::generic_category()}};
    }
    return {.kind = S_ISREG(status.st_mode)   ? FileKind::file
                    : S_ISDIR(status.st_mode) ? FileKind::folder
                                              : FileKind::device,
            .size = static_cast<std::uint64_t>(status.st_size),
            .modified = time_of(status.st_mtim),
            .touched = time_of(status.st_ctim),
            .volume = static_cast<std::uint64_t>(status.st_dev),
            .index = status.st_ino,
            .names = status.st_nlink};
}

bool is_taken(const Path& name) {
    struct stat status {};
    return lstat(name.c_str(), &status) == 0;
}

bool same_file(const Path& a, const Path& b) {
    const FileFacts first = facts_of(a);
    const FileFacts second = facts_of(b);
    return first.is_there() && second.is_there() && first.volume == second.volume &&
           first.index == second.index;
}

Path whole_path(const Path& path) {
    return absolute_path(path).lexically_normal();
}

Path real_path(const Path& path) {
    std::error_code error;
    Path resolved = std::filesystem::canonical(path, error);
    if (!error) return resolved;
    // A part at a time, since "new/../link" leads through the link once "new" has been made.
    for (const Path& part : absolute_path(path)) {
        const Path next = system_calls::link_target(resolved / part);
        resolved = std::filesystem::weakly_canonical(next, error);
        if (resolved.empty()) resolved = next;
    }
    return resolved;
}

Path identity(const Path& path) {
#ifdef __APPLE__
    return lowercase(path_text(real_path(path)));  // its file systems ignore case by default
#else
    return real_path(path);
#endif
}

}  // namespace fringe
