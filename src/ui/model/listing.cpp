#include "ui/model/listing.h"

#include <algorithm>

#include "core/text.h"
#include "ui/model/preferences.h"

namespace fringe::ui {

Listing list_folder(const Path& folder) {
    namespace fs = std::filesystem;
    std::error_code error;
    Listing listing{fs::canonical(folder.empty() ? "." : folder, error)};
    if (error) listing.folder = fs::current_path(error);
    for (fs::directory_iterator entry(listing.folder, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        std::error_code ignored;
        const Path name = entry->path().filename();
        listing.entries.push_back({name, lowercase(display_name(name)), entry->is_directory(ignored)});
    }
    if (error) listing.problem = "This folder cannot be listed: " + error.message();
    std::ranges::sort(listing.entries, [](const Entry& a, const Entry& b) {
        return a.is_folder != b.is_folder ? a.is_folder : a.key < b.key;
    });
    return listing;
}

bool is_there(const Path& path) {
    std::error_code ignored;
    return std::filesystem::exists(std::filesystem::symlink_status(path, ignored));
}

Path resolve_typed(std::string_view typed, const Path& folder) {
    const bool quoted =
        typed.size() > 2 && typed.front() == typed.back() && (typed[0] == '"' || typed[0] == '\'');
    if (quoted) typed = typed.substr(1, typed.size() - 2);
    const bool from_home = typed == "~" || typed.starts_with("~/");
    if (from_home) typed.remove_prefix(std::min<std::size_t>(typed.size(), 2));
    return (from_home ? home_folder() : folder) / std::u8string(typed.begin(), typed.end());
}

}  // namespace fringe::ui
