#include "document/scene_json.h"

#include <array>

#include "codecs/cutout.h"
#include "core/ranges.h"
#include "document/json_text.h"
#include "document/loading/samples.h"
#include "document/settings.h"

namespace fringe {
namespace {

using Json = nlohmann::ordered_json;
using Words = std::vector<std::string>;

constexpr const char* version_key = "fringe-scene";

// JSON holds only Unicode, and a Linux file name may hold any byte. Each byte that is not UTF-8, and the
// backslash, which would read back as a separator, is stored as the private-use character U+EF00 + byte.
constexpr char32_t escaped_byte_base = 0xEF00;

std::string escape_path(const Path& path) {
    const std::string name = path_text(path);
    const std::u32string decoded = decode_utf8(name);
    const bool keeps_unicode = encode_utf8(decoded) == name &&
                               std::none_of(decoded.begin(), decoded.end(),
                                            [](char32_t c) { return c >> 8 == escaped_byte_base >> 8; });
    std::string text;
    for (const char letter : name) {
        const auto byte = static_cast<unsigned char>(letter);
        const bool escapes = letter == '\\' || (byte >= 0x80 && !keeps_unicode);
        text += escapes ? encode_utf8(std::u32string(1, escaped_byte_base + byte)) : std::string(1, letter);
    }
    return text;
}

Path unescape_path(const Path& stored) {
    std::string name;
    for (const char32_t code : decode_utf8(path_text(stored))) {
        if (code == 0 || code == escaped_byte_base) fail("a path holds a zero character");
        if (code >> 8 == escaped_byte_base >> 8) {
            name += static_cast<char>(code & 0xFF);
        } else {
            name += code == '\\' ? "/" : encode_utf8({&code, 1});
        }
    }
    return name;
}

Json number_or_word(std::string_view text) {
    if (const std::optional<int> whole = parse_integer(text)) return *whole;
    if (const std::optional<double> number = parse_number(text)) return *number;
    return text;
}

Json setting_to_json(const Setting& setting, const Document& document) {
    const std::string text = setting.get(document);
    if (setting.kind == SettingKind::boolean) return text == "on";
    if (setting.kind == SettingKind::number || setting.kind == SettingKind::whole_number)
        return number_or_word(text);
    if (setting.kind != SettingKind::numbers || text.find(',') == std::string::npos) return text;
    Json list = Json::array();
    for (const std::string_view part : split(text, ',')) list.push_back(number_or_word(part));
    return list;
}

Json texture_to_json(const TextureSource& texture) {
    const TextureSource defaults;
    const InputOptions& input = texture.input;
    Json json;
    if (texture.builtin.empty()) json["path"] = path_text(texture.path);
    if (!texture.builtin.empty()) json["builtin"] = texture.builtin;
    if (!input.opacity_file.empty()) json["alpha"] = path_text(input.opacity_file);
    if (input.opacity_channel != defaults.input.opacity_channel) {
        json["alpha-channel"] = opacity_channel_names[input.opacity_channel];
    }
    if (input.invert_opacity) json["alpha-invert"] = true;
    if (input.alpha != defaults.input.alpha) json["input-alpha"] = input_alpha_names[input.alpha];
    if (input.space != defaults.input.space) json["input-space"] = input_space_names[input.space];
    if (input.treat_as != defaults.input.treat_as) json["treat-as"] = treat_as_names[input.treat_as];
    if (texture.cell != defaults.cell) json["cell"] = format_cell(texture.cell);
    const AtlasOptions& atlas = texture.atlas;
    for (const TexelRect& rect : atlas.rects) json["rects"].push_back(format_rect(rect));
    if (atlas.islands) json["islands"] = true;
    if (!atlas.description.empty()) json["atlas"] = path_text(atlas.description);
    if (atlas.grid != Grid()) json["grid"] = fmt::format("{}x{}", atlas.grid.columns, atlas.grid.rows);
    if (atlas.grid.gutters) json["margin"] = atlas.grid.gutters->margin;
    if (atlas.grid.gutters) json["spacing"] = atlas.grid.gutters->spacing;
    if (!texture.sprite.empty()) json["sprite"] = texture.sprite;
    if (texture.size != defaults.size) json["size"] = texture.size;
    if (texture.share != defaults.share) json["share"] = texture.share;
    return json;
}

void expect(bool holds, const Json& value, std::string_view what, std::string_view expected) {
    if (!holds) fail("{}: expected {}, found {}", what, expected, value.type_name());
}

std::string text_of(const Json& value, std::string_view what) {
    expect(value.is_string(), value, what, "text in quotes");
    return value.get<std::string>();
}

bool flag_of(const Json& value, std::string_view what) {
    expect(value.is_boolean(), value, what, "true or false");
    return value.get<bool>();
}

void check_keys(const Json& object, std::string_view what, const Words& valid) {
    expect(object.is_object(), object, what, "an object");
    for (const auto& item : object.items()) {
        if (std::find(valid.begin(), valid.end(), item.key()) != valid.end()) continue;
        for (const Setting& setting : document_settings()) {
            if (setting.key == item.key())
                fail("{}: the key '{}' belongs in '{}'", what, setting.key, setting.section);
        }
        fail("{}: {}", what, unknown_word("key", item.key(), valid));
    }
}

std::string setting_text(const Setting& setting, const Json& value, std::string_view what) {
    if (value.is_string()) return value.get<std::string>();
    if (setting.kind == SettingKind::boolean) return flag_of(value, what) ? "on" : "off";
    if (setting.kind == SettingKind::numbers) {
        expect(value.is_array(), value, what, fmt::format("a list [{}]", setting.value_name));
        Words parts;
        for (const Json& part : value)
            parts.push_back(part.is_string() ? part.get<std::string>() : part.dump());
        return join(parts, ",");
    }
    if (setting.kind != SettingKind::number && setting.kind != SettingKind::whole_number)
        return text_of(value, what);
    expect(value.is_number(), value, what, "a number");
    return value.dump();
}

void read_section(const std::string& section, const Json& json, Document& document) {
    Words keys;
    for (const Setting& setting : document_settings()) {
        if (setting.section == section) keys.push_back(setting.key);
    }
    check_keys(json, section, keys);
    for (const auto& item : json.items()) {
        const Setting& setting = find_setting(item.key());
        const std::string what = section + "." + setting.key;
        setting.set(document, setting_text(setting, item.value(), what), what);
    }
}

template <class Number>
Number number_of(const Json& value, std::string_view what, Number low, Number high) {
    expect(value.is_number() || value.is_string(), value, what, "a number");
    return parse_in_range(value.is_string() ? value.get<std::string>() : value.dump(), what, low, high);
}

std::vector<TexelRect> rects_of(const Json& list, std::string_view what) {
    expect(list.is_array(), list, what, "a list of \"X,Y,W,H\"");
    std::vector<TexelRect> rects;
    for (const Json& item : list) {
        const std::string text = text_of(item, what);
        try {
            rects.push_back(parse_rect(text));
        } catch (const Error& error) {
            fail("{}: {}", what, error.what());
        }
    }
    return rects;
}

void read_texture_key(TextureSource& texture, const std::string& key, const Json& value,
                      const std::string& what) {
    InputOptions& input = texture.input;
    Grid& grid = texture.atlas.grid;
    const auto text = [&] { return text_of(value, what); };
    if (key == "path") texture.path = text();
    if (key == "builtin") texture.builtin = find_sample(text()).name;
    if (key == "alpha") input.opacity_file = text();
    if (key == "alpha-channel") input.opacity_channel = opacity_channel_names.parse(text(), what);
    if (key == "alpha-invert") input.invert_opacity = flag_of(value, what);
    if (key == "input-alpha") input.alpha = input_alpha_names.parse(text(), what);
    if (key == "input-space") input.space = input_space_names.parse(text(), what);
    if (key == "treat-as") input.treat_as = treat_as_names.parse(text(), what);
    if (key == "cell") texture.cell = parse_cell(text(), what);
    if (key == "rects") texture.atlas.rects = rects_of(value, what);
    if (key == "islands") texture.atlas.islands = flag_of(value, what);
    if (key == "atlas") texture.atlas.description = text();
    if (key == "grid") {
        const Grid size = parse_grid_size(text(), what);
        grid = {size.columns, size.rows, grid.gutters};
    }
    if (key == "margin" || key == "spacing") {
        Gutters& gutters = grid.gutters ? *grid.gutters : grid.gutters.emplace();
        (key == "margin" ? gutters.margin : gutters.spacing) = number_of(value, what, 0, max_image_side);
    }
    if (key == "sprite") texture.sprite = value.is_number() ? value.dump() : text();
    if (key == "size") texture.size = number_of(value, what, min_relative_size, max_relative_size);
    if (key == "share") texture.share = number_of(value, what, min_share, max_share);
}

TextureSource read_texture(const Json& entry, const std::string& what) {
    const Json json = entry.is_string() ? Json{{"path", entry}} : entry;
    check_keys(json, what,
               {"path", "builtin", "alpha", "alpha-channel", "alpha-invert", "input-alpha", "input-space",
                "treat-as", "cell", "rects", "islands", "atlas", "grid", "margin", "spacing", "sprite",
                "size", "share"});
    TextureSource texture;
    for (const auto& item : json.items())
        read_texture_key(texture, item.key(), item.value(), fmt::format("{}.{}", what, item.key()));
    if (texture.path.empty() == texture.builtin.empty()) fail("{}: give either 'path' or 'builtin'", what);
    const AtlasOptions& atlas = texture.atlas;
    const std::array ways{texture.cell != AtlasCell(), !atlas.rects.empty(), atlas.islands,
                          !atlas.description.empty(), atlas.grid != Grid()};
    if (std::ranges::count(ways, true) > 1)
        fail("{}: give only one of 'cell', 'rects', 'islands', 'atlas' and 'grid'", what);
    return texture;
}

Pane read_pane(const Json& entry, const std::string& what) {
    const Json json = entry.is_string() ? Json{{"spec", entry}} : entry;
    check_keys(json, what, {"spec", "caption"});
    if (!json.contains("spec")) fail("{}: 'spec' is missing", what);
    const std::string spec = text_of(json["spec"], what + ".spec");
    Pane pane;
    try {
        pane = parse_pane(spec);
    } catch (const Error& error) {
        fail("{}.spec: {}", what, error.what());
    }
    if (json.contains("caption")) pane.caption = text_of(json["caption"], what + ".caption");
    return pane;
}

template <class Item>
std::vector<Item> read_list(const Json& json, const std::string& key, int fewest, int most,
                            Item (*read_item)(const Json&, const std::string&)) {
    expect(json.is_array(), json, key, "a list");
    if (std::cmp_less(json.size(), fewest) || std::cmp_greater(json.size(), most)) {
        fail("{}: there are {}; a scene has {} to {}", key, json.size(), fewest, most);
    }
    std::vector<Item> items;
    for (const Json& item : json) items.push_back(read_item(item, fmt::format("{}[{}]", key, items.size())));
    return items;
}

void check_version(const Json& json) {
    if (!json.is_object() || !json.contains(version_key)) {
        fail("not a Fringe scene: it has no \"{}\": {}", version_key, scene_format_version);
    }
    const Json& version = json[version_key];
    expect(version.is_number(), version, version_key, "a format version");
    if (version > scene_format_version) {
        fail("saved by a newer Fringe, in format version {}; this one reads up to version {}", version.dump(),
             scene_format_version);
    }
    if (version != scene_format_version)
        fail("{}: there is no format version {}", version_key, version.dump());
}

Document read_document(const Json& json) {
    check_version(json);
    Words keys{version_key, "textures", "panes"};
    for (const Setting& setting : document_settings()) {
        if (keys.back() != setting.section) keys.push_back(setting.section);
    }
    check_keys(json, "top level", keys);

    Document document;
    for (const auto& item : json.items()) {
        if (item.key() == "textures") {
            document.scene.textures = read_list(item.value(), item.key(), 0, max_textures, read_texture);
        } else if (item.key() == "panes") {
            document.panes = read_list(item.value(), item.key(), 1, max_panes, read_pane);
        } else if (item.key() != version_key) {
            read_section(item.key(), item.value(), document);
        }
    }
    for_each_path(document, [](Path& path) { path = unescape_path(path); });
    return document;
}

std::string compact(const Json& json) {
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

// Two levels of indentation, then one line a value: short vectors read better unbroken.
std::string readable(const Json& json, int depth) {
    if (!json.is_structured() || json.empty()) return compact(json);
    const bool breaks = depth < 2;
    const std::string indent = breaks ? "\n" + std::string(2 * depth, ' ') : "";
    Words items;
    for (const auto& item : json.items()) {
        const std::string key = json.is_object() ? compact(item.key()) + ": " : "";
        items.push_back(
            fmt::format("{}{}{}{}", indent, breaks ? "  " : "", key, readable(item.value(), depth + 1)));
    }
    const std::string body = join(items, breaks ? "," : ", ") + indent;
    return json.is_object() ? "{" + body + "}" : "[" + body + "]";
}

}  // namespace

std::string format_scene(const Document& document) {
    Document stored = document;
    for_each_path(stored, [](Path& path) { path = escape_path(path); });

    Json json{{version_key, scene_format_version}, {"textures", Json::array()}, {"panes", Json::array()}};
    for (const TextureSource& texture : stored.scene.textures)
        json["textures"].push_back(texture_to_json(texture));
    for (const Pane& pane : stored.panes) {
        json["panes"].push_back({{"spec", pane_spec(pane)}});
        if (!pane.caption.empty()) json["panes"].back()["caption"] = pane.caption;
    }
    // Defaults are written too, so that a later release may change them without changing saved scenes.
    for (const Setting& setting : document_settings()) {
        json[setting.section][setting.key] = setting_to_json(setting, stored);
    }
    return readable(json, 0) + "\n";
}

Document parse_scene(ByteView bytes, std::string_view name) {
    try {
        if (bytes.size() > max_scene_bytes)
            fail("larger than the {} bytes a scene may have", max_scene_bytes);
        return read_document(parse_json_text(bytes, max_scene_depth));
    } catch (const Error& error) {
        fail("{}: {}", name, error.what());
    }
}

bool looks_like_scene(ByteView bytes) {
    constexpr std::size_t enough = 256;
    const std::string start = to_utf8_text(bytes.first(std::min(bytes.size(), enough)));
    // A TGA's first byte is a length, and may be any of these; its header always holds zeros.
    if (start.find('\0') != std::string::npos) return false;
    return trim(start).starts_with('{') || trim(start).starts_with("//") || trim(start).starts_with("/*");
}

}  // namespace fringe
