#include "document/scene_file.h"

#include "codecs/png_chunks.h"
#include "core/error.h"
#include "core/text.h"
#include "document/scene_json.h"
#include "model/model.h"

namespace fringe {
namespace {

constexpr std::uintmax_t max_screenshot_bytes = std::uintmax_t{1} << 31;

// With links resolved, since ".." in a stored path is followed from where the file really is.
Path real_folder_of(const Path& file) {
    return real_path(file).parent_path();
}

// Windows signs in to any server that a path names, and scenes come from strangers. As in Windows' own rule
// for an intranet, a server is trusted if its name is one plain word.
bool is_far_away(const Path& path, const Path& folder) {
    const std::string volume = lowercase(volume_of(path));
    if (!volume.starts_with("//")) return false;
    const std::string server = volume.substr(2, volume.find('/', 2) - 2);
    if (lowercase(volume_of(folder)).starts_with("//" + server + "/")) return false;
    return server.find_first_not_of("abcdefghijklmnopqrstuvwxyz") == 0 ||
           server.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_") != std::string::npos;
}

Path resolve(const Path& stored, const Path& folder) {
    Path beside = folder / stored.filename();
    if (is_far_away(stored, folder)) return beside;
    const Path as_written = whole_path(path_from(folder, stored));
    // People send a scene and its textures in one folder, whatever the layout was.
    return !is_there(as_written) && is_file(beside) ? beside : as_written;
}

std::optional<std::string> screenshot_scene(const Path& file) {
    const Bytes png = read_file(file, max_screenshot_bytes);
    try {
        return read_png_text(png, scene_chunk_keyword);
    } catch (const Error& error) {
        fail("{}: {}", display_name(file), error.what());
    }
}

}  // namespace

std::string scene_text_for(const Document& document, const Path& file) {
    Document stored = document;
    const Path folder = real_folder_of(file);
    for_each_path(stored, [&](Path& path) { path = way_to(path, folder); });
    return format_scene(stored);
}

void save_scene(const Document& document, const Path& file, Existing existing) {
    refuse_overwriting_inputs(document, file);
    write_file(file, as_bytes(scene_text_for(document, file)), existing);
}

std::optional<Document> read_scene_if_any(const Path& file) {
    if (is_model_path(file)) return std::nullopt;
    const Bytes start = peek_file(file, 256);
    const bool named_json = lowercase(path_text(file.extension())) == ".json";
    Document document;
    if (as_text(start).starts_with("\x89PNG")) {
        const std::optional<std::string> text = screenshot_scene(file);
        if (!text) return std::nullopt;
        document = parse_scene(as_bytes(*text), display_name(file));
    } else if (named_json || looks_like_scene(start)) {
        document = parse_scene(read_file(file, max_scene_bytes), display_name(file));
    } else {
        return std::nullopt;
    }
    const Path folder = real_folder_of(file);
    for_each_path(document, [&](Path& path) { path = resolve(path, folder); });
    return document;
}

void refuse_overwriting_inputs(const Document& document, const Path& output) {
    Document inputs = document;
    const auto refuse = [&](const Path& input) {
        if (same_file(input, output))
            fail("{}: this is one of the scene's own files; choose another name", display_name(output));
    };
    for_each_path(inputs, [&](const Path& input) {
        refuse(input);
        if (is_model_path(input) && is_there(output) && is_there(input))
            std::ranges::for_each(read_model(input).files, refuse);
    });
}

}  // namespace fringe
