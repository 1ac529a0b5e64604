#include "core/file_system.h"

#include <algorithm>

#include "core/system_calls.h"
#include "core/text.h"

namespace fringe {

bool FileFacts::is_recent() const {
    const auto now = std::chrono::time_point_cast<FileTime::duration>(std::chrono::system_clock::now());
    return kind == FileKind::file && std::chrono::abs(now - modified) < std::chrono::seconds(3);
}

Path way_to(const Path& file, const Path& folder) {
    const Path from = real_path(folder);
    const Path to = real_path(folder_of(file)) / file.filename();
    return lowercase(volume_of(from)) == lowercase(volume_of(to)) ? to.lexically_relative(from) : to;
}

std::vector<FolderEntry> entries_of(const Path& folder) {
    std::vector<FolderEntry> entries = system_calls::list(folder);
    std::ranges::sort(entries, {}, &FolderEntry::name);
    return entries;
}

}  // namespace fringe
