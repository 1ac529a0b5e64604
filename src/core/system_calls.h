// What core/files.cpp and core/file_system.cpp need of the system. posix/ and windows/ each have all of it.
// Failures are thrown as std::system_error, or as Error with the cause alone.
#pragma once

#include <cerrno>
#include <cstdio>
#include <memory>

#include "core/files.h"

namespace fringe::system_calls {

struct CloseFile {
    void operator()(std::FILE* file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

[[noreturn]] inline void throw_errno() {
    throw std::system_error(errno, std::generic_category());
}

// Fails if the system would refuse the name obscurely, or take it for something other than a file.
void check_name(const Path& path);

// Others may write, rename or delete the file meanwhile.
File open_to_read(const Path& path, std::uint64_t offset);
// Fails if the name is taken.
File create(const Path& path);
File open_device(const Path& path);
std::uint64_t size_of(const File& file);

// Without this, a power cut could leave the new name pointing at data that never reached the disk.
void flush_to_disk(const File& file);

// A rename may need no permission on the file that it replaces, so a read-only file is refused by this.
void require_writable(const Path& path);

// As far as the user's rights and the file system allow.
void copy_permissions(const Path& from, const Path& to, const File& opened);

// In one step. `from` may keep its own name as well.
void give_name(const Path& from, const Path& to, Existing existing);
void remove_quietly(const Path& path);

// The file that writing to this name changes, whether or not it is there yet.
Path link_target(const Path& name);

std::vector<FolderEntry> list(const Path& folder);
void make_folder(const Path& folder);

}  // namespace fringe::system_calls
