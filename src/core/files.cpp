#include "core/files.h"

#include <random>

#include "core/error.h"
#include "core/large_vector.h"
#include "core/system_calls.h"
#include "core/text.h"

namespace fringe {
namespace {

using system_calls::File;
using system_calls::throw_errno;

[[noreturn]] void throw_code(std::errc code) {
    throw std::system_error(std::make_error_code(code));
}

void write_all(const File& file, ByteView bytes) {
    if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), file.get()) != bytes.size()) {
        throw_errno();
    }
    if (std::fflush(file.get()) != 0) throw_errno();
}

Bytes read_up_to(const File& file, std::size_t count) {
    Bytes bytes = large_vector<std::uint8_t>(count);
    if (!bytes.empty()) bytes.resize(std::fread(bytes.data(), 1, bytes.size(), file.get()));
    if (std::ferror(file.get()) != 0) throw_errno();
    return bytes;
}

// A hidden file beside `target`, removed unless it is given the target's name.
class Draft {
public:
    explicit Draft(const Path& target)
        : target_(target), path_(unused_name(target)), file_(system_calls::create(path_)) {}
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    ~Draft() {
        file_.reset();
        system_calls::remove_quietly(path_);
    }

    const File& file() const { return file_; }
    void take_permissions() const { system_calls::copy_permissions(target_, path_, file_); }

    void publish(Existing existing) {
        if (std::fclose(file_.release()) != 0) throw_errno();
        system_calls::give_name(path_, target_, existing);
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
    const FileFacts old = facts_of(path);
    if (old.trouble) throw std::system_error(old.trouble);
    if (old.kind == FileKind::folder) throw_code(std::errc::is_a_directory);
    if (old.is_there() && existing == Existing::refuse) throw_code(std::errc::file_exists);
    // A device or a pipe is never replaced.
    if (old.kind == FileKind::device) return write_all(system_calls::open_device(path), bytes);

    const Path target = system_calls::link_target(path);
    if (old.is_there()) system_calls::require_writable(target);
    Draft draft(target);
    if (old.is_there()) draft.take_permissions();
    write_all(draft.file(), bytes);
    if (old.is_there()) system_calls::flush_to_disk(draft.file());
    draft.publish(existing);
}

void make_folders(const Path& folder) {
    if (folder.empty() || is_folder(folder)) return;
    if (folder.has_relative_path() && path_text(folder) != volume_of(folder) &&
        !is_there(folder.parent_path()))
        make_folders(folder.parent_path());
    try {
        system_calls::make_folder(folder);
    } catch (const std::system_error&) {
        // Another thread may have been quicker.
        if (is_folder(folder)) return;
        if (is_there(folder)) throw_code(std::errc::not_a_directory);
        throw;
    }
}

template <class Work>
auto attempt(std::string_view verb, const Path& path, Work work) {
    try {
        system_calls::check_name(path);
        return work();
    } catch (const std::system_error& error) {
        fail("{}: cannot {}: {}", display_name(path), verb, error.code().message());
    } catch (const Error& error) {
        fail("{}: cannot {}: {}", display_name(path), verb, error.what());
    }
}

}  // namespace

Bytes read_file(const Path& path, std::uintmax_t max_size) {
    const File file = attempt("read", path, [&] {
        const FileKind kind = facts_of(path).kind;
        if (kind == FileKind::folder) fail("it is a folder");
        // Opening a pipe could wait for ever.
        if (kind == FileKind::device) fail("it is not a regular file");
        return system_calls::open_to_read(path, 0);
    });
    // Of the file that was opened: its name may have gone to another by now.
    const std::uint64_t size = attempt("read", path, [&] { return system_calls::size_of(file); });
    if (size > max_size) {
        fail("{}: the file is too large: {} bytes, and the limit is {}", display_name(path), size, max_size);
    }
    return attempt("read", path, [&] { return read_up_to(file, static_cast<std::size_t>(size)); });
}

Bytes peek_file(const Path& path, std::size_t count, std::uint64_t offset) {
    try {
        return is_file(path) ? read_up_to(system_calls::open_to_read(path, offset), count) : Bytes();
    } catch (const std::runtime_error&) {
        return {};
    }
}

void write_file(const Path& path, ByteView bytes, Existing existing) {
    attempt("write", path, [&] { write_atomically(path, bytes, existing); });
}

void make_folder_for(const Path& file) {
    attempt("make its folder", file, [&] { make_folders(file.parent_path()); });
}

}  // namespace fringe
