#include "codecs/file_walk.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <set>

#include "codecs/formats/dds_header.h"
#include "codecs/formats/table.h"
#include "core/error.h"
#include "core/text.h"

namespace fringe {
namespace {

bool name_starts_with(const Path& path, std::string_view prefix) {
    return path_text(path.filename()).starts_with(prefix);
}

// A Radiance picture is a sky, never a cutout, and programs of other kinds name their headers .hdr too.
bool is_named_as_sky(const Path& path) {
    return format_of_extension(path) == FileFormat::hdr;
}

// Such as "a cube map". Empty for a damaged file too, which is to fail when it is read.
std::string unread_dds_kind(const Path& file) {
    if (format_of_extension(file) != FileFormat::dds) return {};
    try {
        return read_dds_header(peek_file(file, longest_dds_header)).unread_kind;
    } catch (const Error&) {
        return {};
    }
}

class Walk {
public:
    Walk(Path root, const Path& skip, std::vector<PassedOver>* passed_over, NameTest also_wanted)
        : root_(std::move(root)), pending_{Path()}, passed_over_(passed_over), also_wanted_(also_wanted) {
        if (is_there(skip) && !same_file(skip, root_)) entered_.insert(identity(skip));
        for (Path above = identity(root_); above.has_relative_path();) {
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
                if (entered_.insert(identity(folder)).second) list(folder, relative);
            } catch (const std::system_error& error) {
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
        for (const FolderEntry& entry : entries_of(folder)) {
            const Path below = relative / entry.name;
            if (!entry.is_folder) {
                if (!name_starts_with(below, "._")) take_file(folder / entry.name, below);
            } else if (name_starts_with(below, ".")) {
                if (passed_over_ && !entered_.contains(identity(folder / entry.name)))
                    pass_over_folder(folder / entry.name);
            } else {
                // Links wait their turn, so that a folder is found under its own name if it can be.
                pending_.insert(entry.is_link ? pending_.end() : pending_.begin(), below);
            }
        }
    }

    void take_file(const Path& file, const Path& relative) {
        if (also_wanted_ && also_wanted_(relative)) return found_.push_back({file, relative});
        if (!has_image_extension(relative) || is_named_as_sky(relative)) return pass_over_file(file);
        const std::string kind = unread_dds_kind(file);
        if (kind.empty()) return found_.push_back({file, relative});
        if (passed_over_)
            passed_over_->push_back({file, fmt::format("it is {} in DDS, which Fringe does not read", kind)});
    }

    void pass_over_file(const Path& file) {
        if (!passed_over_) return;
        if (is_named_as_sky(file)) {
            passed_over_->push_back({file, "it is Radiance HDR, which has no alpha"});
        } else if (const FormatRow* named = row_with_extension(file)) {
            passed_over_->push_back({file, fmt::format("it is {}, which Fringe does not read", named->name)});
        } else if (const Bytes start = peek_file(file, 32); start.size() == 32) {
            const FormatRow* held = row_with_signature(start);
            if (!held || !held->load) return;
            passed_over_->push_back({file, fmt::format("it is {}, but is not named so", held->name)});
        }
    }

    void pass_over_folder(const Path& folder) {
        try {
            for (const FolderEntry& entry : entries_of(folder)) {
                const Path path = folder / entry.name;
                if (entry.is_folder && !entry.is_link) pass_over_folder(path);
                if (!entry.is_folder && row_with_extension(path) && !name_starts_with(path, "._"))
                    passed_over_->push_back({path, "it is in a hidden folder"});
            }
        } catch (const std::system_error&) {
            return;  // nothing in it would have been read
        }
    }

    Path root_;
    std::deque<Path> pending_;
    std::vector<PassedOver>* passed_over_;
    NameTest also_wanted_;
    std::set<Path> entered_;
    std::vector<FoundFile> found_;
};

}  // namespace

std::vector<FoundFile> find_images(std::span<const Path> operands, const Path& skip,
                                   std::vector<PassedOver>* passed_over, NameTest also_wanted) {
    std::vector<FoundFile> files;
    for (const Path& operand : operands) {
        if (is_folder(operand)) {
            std::ranges::move(Walk(operand, skip, passed_over, also_wanted).run(), std::back_inserter(files));
        } else {
            files.push_back({operand, operand.filename()});
        }
    }
    if (passed_over) std::ranges::sort(*passed_over, {}, &PassedOver::path);
    return files;
}

}  // namespace fringe
