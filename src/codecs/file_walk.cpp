#include "codecs/file_walk.h"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <set>

#include "codecs/image_file.h"
#include "core/text.h"

namespace fringe {
namespace {

namespace fs = std::filesystem;

bool name_starts_with(const Path& path, std::u8string_view prefix) {
    return path.filename().u8string().starts_with(prefix);
}

class Walk {
public:
    Walk(Path root, const Path& skip) : root_(std::move(root)), pending_{Path()} {
        std::error_code ignored;
        if (!skip.empty() && !same_file(skip, root_)) entered_.insert(fs::canonical(skip, ignored));
        for (Path above = fs::canonical(root_, ignored); above.has_relative_path();) {
            above = above.parent_path();
            entered_.insert(above);
        }
    }

    std::vector<FoundFile> run() && {
        while (!pending_.empty()) {
            const Path relative = std::move(pending_.front());
            pending_.pop_front();
            const Path folder = relative.empty() ? root_ : root_ / relative;
            try {
                if (entered_.insert(fs::canonical(folder)).second) list(folder, relative);
            } catch (const fs::filesystem_error& error) {
                found_.push_back(
                    {folder, relative,
                     fmt::format("{}: cannot list: {}", display_name(folder), error.code().message())});
            }
        }
        std::ranges::sort(found_, {}, &FoundFile::relative);
        return std::move(found_);
    }

private:
    void list(const Path& folder, const Path& relative) {
        const std::set<fs::directory_entry> entries(fs::directory_iterator{folder}, fs::directory_iterator{});
        for (const fs::directory_entry& entry : entries) {
            const Path below = relative / entry.path().filename();
            std::error_code ignored;
            if (!entry.is_directory(ignored)) {
                if (has_image_extension(below) && !name_starts_with(below, u8"._")) {
                    found_.push_back({entry.path(), below});
                }
            } else if (!name_starts_with(below, u8".")) {
                // Links wait their turn, so that a folder is found under its own name if it can be.
                pending_.insert(entry.is_symlink(ignored) ? pending_.end() : pending_.begin(), below);
            }
        }
    }

    Path root_;
    std::deque<Path> pending_;
    std::set<Path> entered_;
    std::vector<FoundFile> found_;
};

}  // namespace

std::vector<FoundFile> find_images(std::span<const Path> operands, const Path& skip) {
    std::vector<FoundFile> files;
    for (const Path& operand : operands) {
        std::error_code ignored;
        if (fs::is_directory(operand, ignored)) {
            std::ranges::move(Walk(operand, skip).run(), std::back_inserter(files));
        } else {
            files.push_back({operand, operand.filename()});
        }
    }
    return files;
}

}  // namespace fringe
