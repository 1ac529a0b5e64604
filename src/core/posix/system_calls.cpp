#include "core/system_calls.h"

#include <sys/stat.h>
#include <unistd.h>

namespace fringe::system_calls {
namespace {

namespace fs = std::filesystem;

File open_as(const Path& path, const char* mode) {
    File file(std::fopen(path.c_str(), mode));
    if (!file) throw_errno();
    return file;
}

}  // namespace

void check_name(const Path&) {}

File open_to_read(const Path& path, std::uint64_t offset) {
    File file = open_as(path, "rb");
    if (offset != 0 && fseeko(file.get(), static_cast<off_t>(offset), SEEK_SET) != 0) throw_errno();
    return file;
}

File create(const Path& path) {
    return open_as(path, "wbx");
}

File open_device(const Path& path) {
    return open_as(path, "wb");
}

std::uint64_t size_of(const File& file) {
    struct stat status {};
    if (fstat(fileno(file.get()), &status) != 0) throw_errno();
    return status.st_size;
}

void flush_to_disk(const File& file) {
    if (fsync(fileno(file.get())) != 0 && errno != EINVAL) throw_errno();
}

void require_writable(const Path& path) {
    if (access(path.c_str(), W_OK) != 0) throw_errno();
}

void copy_permissions(const Path& from, const Path&, const File& opened) {
    struct stat original {};
    if (stat(from.c_str(), &original) != 0) throw_errno();
    const int descriptor = fileno(opened.get());
    [[maybe_unused]] const bool owned = fchown(descriptor, original.st_uid, original.st_gid) == 0 ||
                                        fchown(descriptor, static_cast<uid_t>(-1), original.st_gid) == 0;
    fchmod(descriptor, original.st_mode & 07777);
}

void give_name(const Path& from, const Path& to, Existing existing) {
    if (existing == Existing::refuse) {
        // Unlike a rename, a link fails if the name has been taken meanwhile. FAT has no links.
        if (link(from.c_str(), to.c_str()) == 0) return;
        if (is_there(to)) throw std::system_error(std::make_error_code(std::errc::file_exists));
    }
    fs::rename(from, to);
}

void remove_quietly(const Path& path) {
    unlink(path.c_str());
}

Path link_target(const Path& name) {
    Path path = name;
    constexpr int max_links = 40;
    std::error_code error;
    for (int link = 0; link < max_links && fs::is_symlink(path, error); ++link) {
        const Path next = fs::read_symlink(path, error);
        if (error) break;
        path = path.parent_path() / next;
    }
    return path;
}

std::vector<FolderEntry> list(const Path& folder) {
    std::vector<FolderEntry> entries;
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder))
        entries.push_back({entry.path().filename(), entry.is_directory(ignored), entry.is_symlink(ignored)});
    return entries;
}

void make_folder(const Path& folder) {
    if (mkdir(folder.c_str(), 0777) != 0) throw_errno();
}

}  // namespace fringe::system_calls
