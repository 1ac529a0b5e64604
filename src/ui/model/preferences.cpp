#include "ui/model/preferences.h"

#include <algorithm>
#include <cstdlib>

#include "core/error.h"
#include "core/text.h"
#include "document/json_text.h"

namespace fringe::ui {
namespace {

using Json = nlohmann::ordered_json;

constexpr int format_version = 1;

// A relative folder would put the settings in the working directory.
Path folder_from(const char* variable) {
    const char* value = std::getenv(variable);
    return value != nullptr && Path(value).has_root_directory() ? Path(value) : Path();
}

Path config_folder() {
    if (Path named = folder_from("XDG_CONFIG_HOME"); !named.empty()) return named;
#if defined(_WIN32)
    return folder_from("APPDATA");
#elif defined(__APPLE__)
    return home_folder().empty() ? Path() : home_folder() / "Library/Application Support";
#else
    return home_folder().empty() ? Path() : home_folder() / ".config";
#endif
}

// JSON text is Unicode, so a name that is not is stored as a list of its bytes.
Json to_json(const Path& path) {
    const std::string name = path_text(path);
    return valid_utf8(name) == name ? Json(name) : Json(Bytes(name.begin(), name.end()));
}

Path to_path(const Json& value) {
    return value.is_string() ? value.get<std::string>() : std::string(as_text(value.get<Bytes>()));
}

Json read_json(const Path& file) {
    if (!is_there(file)) return {{"version", format_version}};
    Json json = parse_json_text(read_file(file, 1 << 20), 16);
    if (json.at("version").get<double>() > format_version) fail("they are from a newer version of Fringe");
    return json;
}

Preferences to_preferences(const Json& json) {
    Preferences preferences;
    const Json window = json.value("window", Json::object());
    const auto side = [&](const char* key, int usual) {
        return static_cast<int>(std::clamp(window.value<double>(key, usual), 320.0, 16384.0));
    };
    preferences.window = {side("width", preferences.window.width), side("height", preferences.window.height)};
    preferences.maximized = window.value("maximized", false);
    for (const Json& name : json.value("recent", Json::array())) {
        if (preferences.recent.size() < Preferences::most_recent) preferences.recent.push_back(to_path(name));
    }
    return preferences;
}

}  // namespace

void Preferences::add_recent(const Path& path) {
    const Path whole = whole_path(path);
    std::erase(recent, whole);
    recent.insert(recent.begin(), whole);
    if (recent.size() > most_recent) recent.pop_back();
}

Path home_folder() {
#ifdef _WIN32
    return folder_from("USERPROFILE");
#else
    return folder_from("HOME");
#endif
}

Path preferences_file() {
    return config_folder().empty() ? Path() : config_folder() / "fringe" / "settings.json";
}

Preferences load_preferences(const Path& file) {
    std::string cause;
    try {
        return to_preferences(read_json(file));
    } catch (const Json::exception&) {
        cause = "a value is missing or of the wrong kind";
    } catch (const std::exception& error) {
        cause = printable(error.what());
    }
    return {.problem = fmt::format("The settings in {} are not used, and are left as they are: {}",
                                   display_name(file), cause)};
}

void save_preferences(const Preferences& preferences, const Path& file) {
    if (file.empty() || !load_preferences(file).problem.empty()) return;
    Json json = read_json(file);
    json["window"]["width"] = preferences.window.width;
    json["window"]["height"] = preferences.window.height;
    json["window"]["maximized"] = preferences.maximized;
    json["recent"] = Json::array();
    for (const Path& path : preferences.recent) json["recent"].push_back(to_json(path));
    make_folder_for(file);
    write_file(file, as_bytes(json.dump(2) + "\n"));
}

}  // namespace fringe::ui
