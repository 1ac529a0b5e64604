#include "core/files.h"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <random>
#include <system_error>

#ifdef _WIN32
#include <io.h>
#else
#include <sys/stat.h>
#include <unistd.h>
#endif

#include "core/error.h"
#include "core/large_vector.h"
#include "core/text.h"

namespace fringe {
namespace {

namespace fs = std::filesystem;

struct CloseFile {
    void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

[[noreturn]] void throw_errno() {
    throw std::system_error(errno, std::generic_category());
}

[[noreturn]] void throw_code(std::errc code) {
    throw std::system_error(std::make_error_code(code));
}

File open_file(const Path& path, const char* mode) {
#ifdef _WIN32
    File file(_wfopen(path.c_str(), Path(mode).c_str()));
#else
    File file(std::fopen(path.c_str(), mode));
#endif
    if (!file) throw_errno();
    return file;
}

void write_all(const File& file, ByteView bytes) {
    if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), file.get()) != bytes.size()) {
        throw_errno();
    }
    if (std::fflush(file.get()) != 0) throw_errno();
}

// Without this, a power cut could leave the new name pointing at data that never reached the disk.
void flush_to_disk(const File& file) {
#ifdef _WIN32
    if (_commit(_fileno(file.get())) != 0) throw_errno();
#else
    if (fsync(fileno(file.get())) != 0 && errno != EINVAL) throw_errno();
#endif
}

// A rename needs no permission on the file that it replaces, so a read-only file is refused here.
void require_writable(const Path& path) {
#ifdef _WIN32
    if (_waccess(path.c_str(), 2) != 0) throw_errno();
#else
    if (access(path.c_str(), W_OK) != 0) throw_errno();
#endif
}

// As far as the user's rights and the file system allow.
void copy_owner_and_permissions([[maybe_unused]] const Path& from, [[maybe_unused]] const File& to) {
#ifndef _WIN32
    struct stat original {};
    if (stat(from.c_str(), &original) != 0) throw_errno();
    const int descriptor = fileno(to.get());
    [[maybe_unused]] const bool owned = fchown(descriptor, original.st_uid, original.st_gid) == 0 ||
                                        fchown(descriptor, static_cast<uid_t>(-1), original.st_gid) == 0;
    fchmod(descriptor, original.st_mode & 07777);
#endif
}

// A hidden file beside `target`, removed unless it is given the target's name.
class Draft {
public:
    explicit Draft(const Path& target)
        : target_(target), path_(unused_name(target)), file_(open_file(path_, "wbx")) {}
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    ~Draft() {
        file_.reset();
        std::error_code ignored;
        fs::remove(path_, ignored);
    }

    const File& file() const { return file_; }

    void publish(Existing existing) {
        if (std::fclose(file_.release()) != 0) throw_errno();
        if (existing == Existing::refuse) {
            // Unlike a rename, a link fails if the name has been taken meanwhile. FAT has no links.
            std::error_code error;
            fs::create_hard_link(path_, target_, error);
            if (!error) return;
            if (fs::exists(target_)) throw_code(std::errc::file_exists);
        }
        fs::rename(path_, target_);
    }

private:
    static Path unused_name(const Path& target) {
        std::random_device random;
        return target.parent_path() / fmt::format(".fringe-{:08x}{:08x}.part", random(), random());
    }

    Path target_;
    Path path_;
    File file_;
};

void write_atomically(const Path& path, ByteView bytes, Existing existing) {
    const fs::file_status status = fs::status(path);
    if (fs::is_directory(status)) throw_code(std::errc::is_a_directory);
    if (fs::exists(status) && existing == Existing::refuse) throw_code(std::errc::file_exists);
    // A device or a pipe is written to, never replaced.
    if (fs::is_other(status)) return write_all(open_file(path, "wb"), bytes);

    const Path target = link_target(path);
    const bool replacing = fs::exists(status);
    if (replacing) require_writable(target);
    Draft draft(target);
    if (replacing) copy_owner_and_permissions(target, draft.file());
    write_all(draft.file(), bytes);
    if (replacing) flush_to_disk(draft.file());
    draft.publish(existing);
}

Bytes read_regular_file(const Path& path, std::uintmax_t max_size) {
    const fs::file_status status = fs::status(path);
    if (fs::is_directory(status)) fail("{}: cannot read: it is a folder", display_name(path));
    // Opening a pipe could wait for ever.
    if (fs::is_other(status)) fail("{}: cannot read: it is not a regular file", display_name(path));
    const File file = open_file(path, "rb");
    const std::uintmax_t size = fs::file_size(path);
    if (size > max_size) {
        fail("{}: the file is too large: {} bytes, and the limit is {}", display_name(path), size, max_size);
    }
    Bytes bytes = large_vector<std::uint8_t>(static_cast<std::size_t>(size));
    if (!bytes.empty()) bytes.resize(std::fread(bytes.data(), 1, bytes.size(), file.get()));
    if (std::ferror(file.get()) != 0) throw_errno();
    return bytes;
}

}  // namespace

Bytes read_file(const Path& path, std::uintmax_t max_size) {
    try {
        return read_regular_file(path, max_size);
    } catch (const std::system_error& error) {
        fail("{}: cannot read: {}", display_name(path), error.code().message());
    }
}

void write_file(const Path& path, ByteView bytes, Existing existing) {
    try {
        write_atomically(path, bytes, existing);
    } catch (const std::system_error& error) {
        fail("{}: cannot write: {}", display_name(path), error.code().message());
    }
}

bool same_file(const Path& a, const Path& b) {
    std::error_code ignored;
    return fs::equivalent(a, b, ignored);
}

Path link_target(Path path) {
    constexpr int max_links = 40;
    std::error_code error;
    for (int link = 0; link < max_links && fs::is_symlink(path, error); ++link) {
        const Path next = fs::read_symlink(path, error);
        if (error) break;
        path = path.parent_path() / next;
    }
    return path;
}

}  // namespace fringe
