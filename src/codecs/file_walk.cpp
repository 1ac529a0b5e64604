#include "codecs/file_walk.h"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <fstream>
#include <set>

#include "codecs/formats/dds_header.h"
#include "codecs/formats/table.h"
#include "core/error.h"
#include "core/text.h"

namespace fringe {
namespace {

namespace fs = std::filesystem;

bool name_starts_with(const Path& path, std::u8string_view prefix) {
    return path.filename().u8string().starts_with(prefix);
}

// A Radiance picture is a sky, never a cutout, and programs of other kinds name their headers .hdr too.
bool is_named_as_sky(const Path& path) {
    return format_of_extension(path) == FileFormat::hdr;
}

// Such as "a cube map". Empty for a damaged file too, which is to fail when it is read.
std::string unread_dds_kind(const fs::directory_entry& file) {
    std::error_code ignored;
    if (format_of_extension(file.path()) != FileFormat::dds || !file.is_regular_file(ignored)) return {};
    std::array<char, longest_dds_header> start{};
    std::ifstream stream(file.path(), std::ios::binary);
    stream.read(start.data(), start.size());
    try {
        return read_dds_header(as_bytes({start.data(), static_cast<std::size_t>(stream.gcount())}))
            .unread_kind;
    } catch (const Error&) {
        return {};
    }
}

class Walk {
public:
    Walk(Path root, const Path& skip, std::vector<PassedOver>* passed_over, NameTest also_wanted)
        : root_(std::move(root)), pending_{Path()}, passed_over_(passed_over), also_wanted_(also_wanted) {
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
                if (name_starts_with(below, u8"._")) continue;
                take_file(entry, below);
            } else if (name_starts_with(below, u8".")) {
                pass_over_folder(entry.path());
            } else {
                // Links wait their turn, so that a folder is found under its own name if it can be.
                pending_.insert(entry.is_symlink(ignored) ? pending_.end() : pending_.begin(), below);
            }
        }
    }

    void take_file(const fs::directory_entry& file, const Path& relative) {
        if (also_wanted_ && also_wanted_(relative)) return found_.push_back({file.path(), relative});
        if (!has_image_extension(relative) || is_named_as_sky(relative)) return pass_over_file(file);
        const std::string kind = unread_dds_kind(file);
        if (kind.empty()) return found_.push_back({file.path(), relative});
        if (passed_over_)
            passed_over_->push_back({file, fmt::format("it is {} in DDS, which Fringe does not read", kind)});
    }

    void pass_over_file(const fs::directory_entry& file) {
        if (!passed_over_) return;
        std::error_code ignored;
        if (is_named_as_sky(file.path())) {
            passed_over_->push_back({file, "it is Radiance HDR, which has no alpha"});
        } else if (const FormatRow* named = row_with_extension(file.path())) {
            passed_over_->push_back({file, fmt::format("it is {}, which Fringe does not read", named->name)});
        } else if (file.is_regular_file(ignored)) {
            std::array<char, 32> start{};
            std::ifstream stream(file.path(), std::ios::binary);
            stream.read(start.data(), start.size());
            const FormatRow* held =
                stream ? row_with_signature(as_bytes({start.data(), start.size()})) : nullptr;
            if (!held || !held->load) return;
            passed_over_->push_back({file, fmt::format("it is {}, but is not named so", held->name)});
        }
    }

    void pass_over_folder(const Path& folder) {
        if (!passed_over_) return;
        std::error_code error;
        if (entered_.contains(fs::canonical(folder, error))) return;
        fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, error);
        for (; !error && entry != fs::recursive_directory_iterator(); entry.increment(error)) {
            if (row_with_extension(*entry) && !name_starts_with(*entry, u8"._"))
                passed_over_->push_back({*entry, "it is in a hidden folder"});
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
        std::error_code ignored;
        if (fs::is_directory(operand, ignored)) {
            std::ranges::move(Walk(operand, skip, passed_over, also_wanted).run(), std::back_inserter(files));
        } else {
            files.push_back({operand, operand.filename()});
        }
    }
    if (passed_over) std::ranges::sort(*passed_over, {}, &PassedOver::path);
    return files;
}

}  // namespace fringe
