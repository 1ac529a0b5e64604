#include "ui/model/listing.h"

#include <algorithm>

#include "core/text.h"
#include "ui/model/preferences.h"

namespace fringe::ui {

Listing list_folder(const Path& folder) {
    Listing listing{real_path(is_there(folder) ? folder : ".")};
    try {
        for (const FolderEntry& entry : entries_of(listing.folder))
            listing.entries.push_back({entry.name, lowercase(display_name(entry.name)), entry.is_folder});
    } catch (const std::system_error& error) {
        listing.problem = "This folder cannot be listed: " + error.code().message();
    }
    std::ranges::sort(listing.entries, [](const Entry& a, const Entry& b) {
        return a.is_folder != b.is_folder ? a.is_folder : a.key < b.key;
    });
    return listing;
}

Path resolve_typed(std::string_view typed, const Path& folder) {
    const bool quoted =
        typed.size() > 2 && typed.front() == typed.back() && (typed[0] == '"' || typed[0] == '\'');
    if (quoted) typed = typed.substr(1, typed.size() - 2);
    const bool from_home = typed == "~" || typed.starts_with("~/");
    if (from_home) typed.remove_prefix(std::min<std::size_t>(typed.size(), 2));
    return path_from(from_home ? home_folder() : folder, typed);
}

}  // namespace fringe::ui
