#include "cli/scene_flags.h"

#include "cli/texture_flags.h"
#include "core/error.h"
#include "core/text.h"
#include "document/lessons.h"
#include "document/loading/samples.h"
#include "document/scene_file.h"
#include "document/settings.h"
#include "pipeline/presets.h"

namespace fringe {
namespace {

std::optional<Document> scene_named(const std::string& operand, const Arguments& arguments) {
    if (operand.starts_with(lesson_prefix)) return find_lesson(operand.substr(lesson_prefix.size())).document;
    if (operand.starts_with(sample_prefix) || arguments.has("as-texture")) return std::nullopt;
    std::optional<Document> scene = read_scene_if_any(operand);
    if (scene && has_image_extension(operand)) {
        fmt::print(
            stderr,
            "note: {}: opening the scene that this screenshot carries; --as-texture opens its pixels\n",
            printable(operand));
    }
    return scene;
}

TextureSource texture_named(const std::string& operand) {
    if (operand.empty()) fail("a file name is empty");
    if (!operand.starts_with(sample_prefix)) return {.path = operand};
    return {.builtin = find_sample(operand.substr(sample_prefix.size())).name};
}

Document document_from_operands(const Arguments& arguments) {
    std::optional<Document> scene;
    std::vector<TextureSource> textures;
    for (const std::string& operand : arguments.operands) {
        std::optional<Document> named = scene_named(operand, arguments);
        if (named && scene) fail("{}: only one scene can be opened at a time", printable(operand));
        if (named) {
            scene = std::move(named);
        } else {
            textures.push_back(texture_named(operand));
        }
    }
    if (std::cmp_greater(textures.size(), max_textures)) {
        fail("{} textures were given; a scene shows up to {}", textures.size(), max_textures);
    }
    Document document = scene.value_or(Document());
    check_model_is_alone(textures);
    if (!textures.empty()) set_textures(document, textures);
    // A model stands alone unless a forest is asked for.
    if (!scene && arguments.has("scene")) document.scene.forest = Forest();
    return document;
}

void apply_settings(const Arguments& arguments, Document& document) {
    for (const Setting& setting : document_settings()) {
        const std::optional<std::string> text = arguments.value(setting.key);
        if (!text) continue;
        if (setting.section == "flat" && !arguments.has("scene")) document.scene.layout = Layout::flat;
        // A picture with no extension would otherwise be taken for a misspelt background.
        const bool bare_file_name =
            setting.key == "background" && !Path(*text).has_root_path() &&
            std::find(setting.values.begin(), setting.values.end(), *text) == setting.values.end() &&
            is_file(*text);
        const std::string value = setting.value_name.empty() ? "on" : bare_file_name ? "./" + *text : *text;
        setting.set(document, value, "--" + setting.key);
    }
}

void check_loupe(const Arguments& arguments, const Document& document) {
    const glm::ivec2 pixel = document.loupe.pixel;
    const Size pane = document.sheet.pane_size;
    if (arguments.has("loupe") && document.loupe.mode == LoupeMode::fixed &&
        (pixel.x >= pane.width || pixel.y >= pane.height)) {
        fail("--loupe: {},{} is outside a {}x{} pane", pixel.x, pixel.y, pane.width, pane.height);
    }
}

void apply_panes(const Arguments& arguments, Document& document) {
    const std::vector<std::string> specs = arguments.values("pane");
    if (std::cmp_greater(specs.size(), max_panes))
        fail("--pane: {} panes were given; the most is {}", specs.size(), max_panes);
    if (!specs.empty()) document.panes.clear();
    for (const std::string& spec : specs) {
        try {
            document.panes.push_back(parse_pane(spec));
        } catch (const Error& error) {
            fail("--pane {}: {}", printable(spec.substr(0, 200)), error.what());
        }
    }
    const std::vector<std::string> captions = arguments.values("caption");
    if (captions.size() > document.panes.size()) {
        fail("--caption: {} captions were given for {} panes", captions.size(), document.panes.size());
    }
    for (std::size_t i = 0; i < captions.size(); ++i) document.panes[i].caption = valid_utf8(captions[i]);
    const glm::ivec2 pair = document.comparison.pair;
    if (arguments.has("pair") && std::cmp_greater(std::max(pair.x, pair.y), document.panes.size())) {
        fail("--pair: there is no pane {}", std::max(pair.x, pair.y));
    }
}

}  // namespace

std::vector<Flag> scene_flags(SceneFlags which) {
    std::vector<Flag> flags{{.name = "pane",
                             .value_name = "SPEC",
                             .help = "PRESET[,key=value...]; see 'fringe list'",
                             .suggestions = preset_names(),
                             .repeats = which == SceneFlags::sheet}};
    if (which == SceneFlags::sheet) {
        flags[0].help += ". Repeat it for up to six panes, left to right";
        flags.push_back({.name = "caption",
                         .value_name = "TEXT",
                         .help = "A pane's label; repeat it for each pane in turn",
                         .repeats = true});
    }
    for (const Setting& setting : document_settings()) {
        const bool shapes_sheet =
            setting.section == "comparison" || (setting.section == "sheet" && setting.key != "size");
        if (shapes_sheet && which != SceneFlags::sheet) continue;
        flags.push_back({setting.key, setting.value_name, flag_help(setting), setting.values});
    }
    for (Flag& flag : scene_texture_flags()) flags.push_back(std::move(flag));
    flags.push_back({"as-texture", "", "Open a Fringe screenshot as a texture, not as the scene it carries"});
    return flags;
}

Document document_from(const Arguments& arguments) {
    Document document = document_from_operands(arguments);
    apply_settings(arguments, document);
    check_loupe(arguments, document);
    apply_panes(arguments, document);
    apply_texture_flags(arguments, document.scene);
    return document;
}

}  // namespace fringe
