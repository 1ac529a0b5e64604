// A folder's files as the grid shows them: what is known of each, their order, and which are selected.
#pragma once

#include <map>
#include <tuple>

#include "check/finding.h"
#include "codecs/file_walk.h"
#include "core/image.h"

namespace fringe::ui {

struct FileSummary {
    std::string description;  // "PNG · 1024 × 1024 · 8-bit"
    Size size;
    FileTime modified{};
    std::vector<Finding> findings;
    std::string error;  // why it could not be read
};

// One code may be a warning in one file and a note in another, and then means something else.
using FindingKind = std::pair<Severity, Problem>;

enum class FolderOrder { name, worst, largest, newest };

struct FolderFilter {
    enum class Keeps { all, warnings, no_warnings, unreadable, finding };

    Keeps keeps = Keeps::all;
    FindingKind finding{};

    bool operator==(const FolderFilter&) const = default;
    bool operator<(const FolderFilter& other) const {
        return std::tie(keeps, finding) < std::tie(other.keeps, other.finding);
    }
};

// As in a file manager: a click, with Ctrl, with Shift, and with both.
enum class Picking { only, toggle, range, add_range };

// A file is known by its index in the folder; its place is where it stands among those shown.
class Catalog {
public:
    struct Group {
        std::string title;
        std::size_t files = 0;
    };

    Catalog() = default;
    explicit Catalog(std::span<const FoundFile> files);

    std::size_t size() const { return items_.size(); }
    std::size_t examined() const { return examined_; }
    const std::string& name(std::size_t file) const { return items_[file].name; }  // below the folder
    const FileSummary* summary(std::size_t file) const;                            // null until it is known
    void set_summary(std::size_t file, FileSummary summary);

    // Each filter that keeps some file, warnings before notes.
    const std::map<FolderFilter, Group>& groups() const { return groups_; }
    // Its findings, less the notes that most of the folder gets, which tell no file from another.
    std::vector<const Finding*> telling_findings(std::size_t file) const;

    FolderOrder order() const { return order_; }
    const FolderFilter& filter() const { return filter_; }
    // Files that go out of view are deselected, so that nothing unseen is ever mended.
    void arrange(FolderOrder order, FolderFilter filter);
    bool needs_arranging() const { return stale_; }  // since summaries have come in
    const std::vector<std::size_t>& shown() const { return shown_; }
    std::optional<std::size_t> place_of(std::size_t file) const { return items_[file].place; }

    void pick(std::size_t file, Picking how);
    void select_all();
    bool is_selected(std::size_t file) const { return items_[file].selected; }
    std::size_t selected_count() const { return selected_; }
    std::vector<std::size_t> selection() const;  // in the order shown

    std::size_t cursor() const { return cursor_; }  // the file last picked
    // The file this many places on, or the one at that end. None if that is the cursor's, or none is shown.
    std::optional<std::size_t> from_cursor(std::ptrdiff_t places) const;

private:
    struct Item {
        std::string name;
        std::string key;  // to sort names by
        std::optional<FileSummary> summary;
        std::optional<std::size_t> place;
        bool selected = false;
    };

    void select(std::size_t file, bool on);
    std::array<std::int64_t, 3> rank(std::size_t file) const;  // higher comes first

    std::vector<Item> items_;
    std::vector<std::size_t> by_name_;
    std::vector<std::size_t> shown_;
    std::map<FolderFilter, Group> groups_;
    FolderOrder order_{};
    FolderFilter filter_;
    bool stale_ = false;
    std::size_t examined_ = 0;
    std::size_t selected_ = 0;
    std::size_t cursor_ = 0;
    std::size_t anchor_ = 0;  // where a range starts
};

}  // namespace fringe::ui
