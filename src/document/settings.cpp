#include "document/settings.h"

#include "core/color.h"
#include "document/setting_table.h"

namespace fringe {
namespace {

constexpr EnumNames<Layout> layout_names{"flat|forest|decals|particles"};
constexpr EnumNames<BackgroundKind> background_names{"terrain|sky|night|checker|split"};

// NOLINTBEGIN(bugprone-macro-parentheses): a member name cannot be parenthesised.
#define FIELD(member)             \
    [](auto& document) -> auto& { \
        return document.member;   \
    }
// NOLINTEND(bugprone-macro-parentheses)

Rgba8 parse_tint(std::string_view text, std::string_view what) {
    const std::optional<Rgba8> color = parse_color(text);
    if (!color) fail("{}: '{}' is not a colour written #rrggbb or #rrggbbaa", what, printable(text));
    return *color;
}

Background parse_background(std::string_view text, std::string_view what) {
    if (text.starts_with('#') && text.find('.') == std::string_view::npos) {
        const std::optional<Rgba8> color = text.size() == 7 ? parse_color(text) : std::nullopt;
        if (!color) fail("{}: '{}' is not a colour written #rrggbb", what, printable(text));
        return {.kind = BackgroundKind::color, .color = *color};
    }
    if (text == "black") return {.kind = BackgroundKind::color};
    if (text == "white") return {.kind = BackgroundKind::color, .color = {255, 255, 255, 255}};
    if (text.find_first_of("./\\") != std::string_view::npos)
        return {.kind = BackgroundKind::picture, .picture = text};
    try {
        return {.kind = background_names.parse(text, what)};
    } catch (const Error& error) {
        fail("{}; or give black, white, #rrggbb or an image file", error.what());
    }
}

std::string format_background(const Background& background) {
    if (background.kind == BackgroundKind::color) return format_rgb(background.color);
    if (background.kind != BackgroundKind::picture) return background_names[background.kind];
    // A bare word would read back as the name of a background.
    const std::string path = path_text(background.picture);
    return path.find('.') == std::string::npos && !background.picture.has_root_path() ? "./" + path : path;
}

void add_stage_settings(SettingTable& table) {
    table.section = "stage";
    table.choice("scene", "Scene", layout_names, FIELD(scene.layout),
                 "One upright quad, plants on terrain, decals on a wall and ground, or smoke and flame");
    Setting& background =
        table.add("background", "Background", SettingKind::text, "KIND",
                  "terrain, sky, night, checker, split, black, white, #rrggbb, or an image file");
    background.values = background_names.all();
    background.get = [](const Document& d) { return format_background(d.scene.background); };
    background.set = [](Document& d, std::string_view text, std::string_view what) {
        d.scene.background = parse_background(text, what);
    };
    table.choice("daylight", "Light", EnumNames<Daylight>{"day|dusk|night"},
                 FIELD(scene.environment.daylight), "The time of day");
    table.choice("ground", "Ground", EnumNames<Ground>{"grass|sand|rock|snow"},
                 FIELD(scene.environment.ground), "What covers the terrain");
    table.path("ground-texture", "Ground texture", FIELD(scene.environment.ground_texture),
               "An image to tile over the terrain");
    table.number("ground-scale", "Ground scale", 0.05, 3000.0, FIELD(scene.environment.ground_scale),
                 "Metres from one repeat of the ground texture to the next");
    table.only_for = Layout::decals;
    table.path("wall-texture", "Wall texture", FIELD(scene.environment.wall_texture),
               "an image to tile over the wall");
    table.number("wall-scale", "Wall scale", 0.05, 50.0, FIELD(scene.environment.wall_scale),
                 "the width of one repeat of the wall texture, in metres");
    table.only_for.reset();
    table.path("height-map", "Height map", FIELD(scene.environment.height_map),
               "An image that shapes the terrain; white is high");
    table.path("sky", "Sky picture", FIELD(scene.environment.sky_picture),
               "An image to show behind the terrain, fixed to the pane");
    table.path("panorama", "Panorama", FIELD(scene.environment.panorama),
               "An equirectangular image as the sky, which turns with the camera");
    table.number("panorama-turn", "Turn", -360.0, 360.0, FIELD(scene.environment.panorama_turn),
                 "Degrees to turn the panorama to the right");
    table.number("panorama-exposure", "Exposure", -20.0, 20.0, FIELD(scene.environment.panorama_exposure),
                 "Stops to brighten the panorama by");
    table.number("time", "Time", 0.0, 1e9, FIELD(scene.time), "Seconds of wind and particle motion");
}

void add_flat_settings(SettingTable& table) {
    table.section = "flat";
    table.only_for = Layout::flat;
    Setting& zoom = table.add("zoom", "Zoom", SettingKind::number, "Z", "pixels per texel, or fit");
    zoom.values = {"fit"};
    zoom.minimum = min_zoom;
    zoom.maximum = max_zoom;
    zoom.get = [](const Document& d) {
        return d.scene.flat.zoom ? fmt::format("{}", *d.scene.flat.zoom) : "fit";
    };
    zoom.set = [](Document& d, std::string_view text, std::string_view what) {
        d.scene.flat.zoom.reset();
        if (text != "fit") d.scene.flat.zoom = parse_in_range(text, what, min_zoom, max_zoom);
    };
    table.vector("offset", "Offset", "X,Y", -max_offset, max_offset, FIELD(scene.flat.offset),
                 "shift right and down, in pixels; fractions too");
    table.number("rotate", "Rotation", -3600.0, 3600.0, FIELD(scene.flat.rotation), "degrees clockwise");
    table.number("copies", "Copies", 1, 16, FIELD(scene.flat.copies), "how many overlapping quads");
    table.number("copy-step", "Copy step", 0.0, 2.0, FIELD(scene.flat.copy_step),
                 "the distance between copies, in texture widths");
}

void add_camera_settings(SettingTable& table) {
    table.section = "camera";
    table.only_for.reset();
    table.number("yaw", "Yaw", -3600.0, 3600.0, FIELD(scene.orbit.yaw), "Degrees around the home view");
    table.number("pitch", "Pitch", -max_pitch, max_pitch, FIELD(scene.orbit.pitch),
                 "Degrees above the home view");
    table.number("distance", "Distance", min_distance, max_distance, FIELD(scene.orbit.distance),
                 "As a multiple of the home view's");
    table.vector("target", "Target", "X,Y,Z", -max_target, max_target, FIELD(scene.orbit.target),
                 "Metres from the point that the home view looks at");
}

void add_forest_settings(SettingTable& table) {
    table.section = "forest";
    table.only_for = Layout::forest;
    table.number("count", "Count", 1, max_billboards, FIELD(scene.forest.count), "how many plants");
    table.number("plant-size", "Size", 0.1, 50.0, FIELD(scene.forest.size),
                 "a card's longer side, in metres");
    table.number("spread", "Spread", 1.0, 1000.0, FIELD(scene.forest.spread),
                 "the radius planted, in metres");
    table.number("seed", "Seed", 0, 999'999, FIELD(scene.forest.seed), "Another arrangement")
        .only_for.reset();
    table.choice("cards", "Cards", EnumNames<Cards>{"facing|upright|crossed"}, FIELD(scene.forest.cards),
                 "cards face the camera, turn only about their trunk, or stand as fixed crosses");
    table.number("wind", "Wind", 0.0, 1.0, FIELD(scene.forest.wind), "how far plants sway");
}

void add_decal_settings(SettingTable& table) {
    table.section = "decals";
    table.only_for = Layout::decals;
    table.number("decal-count", "Count", 1, 200, FIELD(scene.decals.count),
                 "how many, from the middle of the view outwards");
    table.number("decal-size", "Size", 0.1, 10.0, FIELD(scene.decals.size),
                 "the middle one's longer side, in metres; the rest keep in proportion");
}

void add_tint_settings(SettingTable& table) {
    table.section = "tint";
    table.only_for.reset();
    Setting& color =
        table.add("tint", "Tint", SettingKind::color, "#RRGGBBAA", "The vertex colour of every cutout");
    color.get = [](const Document& d) { return format_rgba(d.scene.tint.color); };
    color.set = [](Document& d, std::string_view text, std::string_view what) {
        d.scene.tint.color = parse_tint(text, what);
    };
    Setting& top = table.add("tint-top", "Top tint", SettingKind::color, "#RRGGBBAA",
                             "Another vertex colour for the top edge, or same");
    top.values = {"same"};
    top.get = [](const Document& d) { return d.scene.tint.top ? format_rgba(*d.scene.tint.top) : "same"; };
    top.set = [](Document& d, std::string_view text, std::string_view what) {
        d.scene.tint.top = text == "same" ? std::nullopt : std::optional(parse_tint(text, what));
    };
    table
        .number("tint-variation", "Variation", 0.0, 1.0, FIELD(scene.tint.variation),
                "how far each plant's tint strays")
        .only_for = Layout::forest;
    table.number("fade", "Fade", 0.0, 1.0, FIELD(scene.tint.fade),
                 "How far each billboard's opacity drops at random");
    table.number("opacity", "Opacity", 0.0, 32.0, FIELD(scene.tint.opacity),
                 "Multiplies every cutout's opacity; above 1 grades faint texels up");
}

void add_comparison_settings(SettingTable& table) {
    table.section = "comparison";
    table.choice("compare", "Compare", EnumNames<CompareMode>{"grid|wipe|flip|error|difference"},
                 FIELD(comparison.mode),
                 "Side by side, split by a divider, one after the other, as maps of the error, or as a map "
                 "of the difference between two");
    table.vector("pair", "Panes", "A,B", 1, max_panes, FIELD(comparison.pair),
                 "The two panes of a wipe, flip or difference");
    table.number("wipe", "Divider", 0.0, 1.0, FIELD(comparison.wipe), "Where the wipe's divider stands");
    table.number("gain", "Gain", 1.0, 64.0, FIELD(comparison.gain), "How much a map magnifies");
    table.choice("show", "Show", EnumNames<PaneChannel>{"color|alpha"}, FIELD(comparison.channel),
                 "The picture, or destination alpha as grey");

    Setting& loupe = table.add("loupe", "Loupe", SettingKind::numbers, "X,Y",
                               "Magnify this pixel of every pane; worst finds one; off");
    loupe.values = {"off", "worst"};
    loupe.get = [](const Document& d) -> std::string {
        if (d.loupe.mode == LoupeMode::fixed) return fmt::format("{},{}", d.loupe.pixel.x, d.loupe.pixel.y);
        return d.loupe.mode == LoupeMode::off ? "off" : "worst";
    };
    loupe.set = [](Document& d, std::string_view text, std::string_view what) {
        d.loupe.mode = text == "off" ? LoupeMode::off : text == "worst" ? LoupeMode::worst : LoupeMode::fixed;
        if (d.loupe.mode != LoupeMode::fixed) return;
        const auto parts = split_as(text, ',', "X,Y", what);
        d.loupe.pixel = {parse_in_range(parts[0], what, 0, max_pane_side - 1),
                         parse_in_range(parts[1], what, 0, max_pane_side - 1)};
    };
    table.number("loupe-zoom", "Loupe zoom", 2, 64, FIELD(loupe.zoom), "How much the loupe magnifies");
}

void add_sheet_settings(SettingTable& table) {
    table.section = "sheet";
    Setting& size = table.add("size", "Pane size", SettingKind::text, "WxH", "One pane, in pixels");
    size.get = [](const Document& d) {
        return fmt::format("{}x{}", d.sheet.pane_size.width, d.sheet.pane_size.height);
    };
    size.set = [](Document& d, std::string_view text, std::string_view what) {
        const auto parts = split_as(text, 'x', "WIDTHxHEIGHT", what);
        d.sheet.pane_size = {parse_in_range(parts[0], what, 1, max_pane_side),
                             parse_in_range(parts[1], what, 1, max_pane_side)};
    };
    table.text("title", "Title", FIELD(sheet.title), "A heading above the panes");
    table.text("note", "Note", FIELD(note), "A few sentences that the viewer shows with the scene");
    table.choice("theme", "Sheet", EnumNames<SheetTheme>{"dark|light"}, FIELD(sheet.theme),
                 "The colour of the sheet around the panes");
    table.choice("error-figures", "Error figures", switch_names, FIELD(sheet.error_figures),
                 "Print each pane's error under it");
    table
        .choice("bare", "Panes only", switch_names, FIELD(sheet.bare),
                "Panes only, edge to edge in one row, with no labels or margins")
        .value_name.clear();
    table
        .choice("transparent", "Transparent", switch_names, FIELD(sheet.transparent),
                "The cutouts alone, bare, as a straight-alpha PNG")
        .value_name.clear();
}

#undef FIELD

}  // namespace

std::vector<std::string_view> split_as(std::string_view text, char separator, std::string_view form,
                                       std::string_view what) {
    std::vector<std::string_view> parts = split(text, separator);
    if (parts.size() != split(form, separator).size()) {
        fail("{}: '{}' is not of the form {}", what, printable(text.substr(0, 80)), form);
    }
    return parts;
}

std::span<const Setting> document_settings() {
    static const std::vector<Setting> settings = [] {
        SettingTable table;
        add_stage_settings(table);
        add_flat_settings(table);
        add_camera_settings(table);
        add_decal_settings(table);
        add_forest_settings(table);
        add_tint_settings(table);
        add_comparison_settings(table);
        add_sheet_settings(table);
        return table.settings;
    }();
    return settings;
}

std::string flag_help(const Setting& setting) {
    return setting.only_for ? layout_names[*setting.only_for] + ": " + setting.help : setting.help;
}

const Setting& find_setting(std::string_view key) {
    for (const Setting& setting : document_settings()) {
        if (setting.key == key) return setting;
    }
    throw std::logic_error("no setting named " + std::string(key));
}

Grid parse_grid_size(std::string_view text, std::string_view what) {
    constexpr int most_cells_a_side = 1024;
    const auto sides = split_as(text, 'x', "COLUMNSxROWS", what);
    return {parse_in_range(sides[0], what, 1, most_cells_a_side),
            parse_in_range(sides[1], what, 1, most_cells_a_side)};
}

AtlasCell parse_cell(std::string_view text, std::string_view what) {
    const auto halves = split_as(text, ':', "COLUMNSxROWS:N", what);
    const Grid grid = parse_grid_size(halves[0], what);
    return {grid.columns, grid.rows, parse_in_range(halves[1], what, 1, grid.columns * grid.rows) - 1};
}

std::string format_cell(const AtlasCell& cell) {
    return fmt::format("{}x{}:{}", cell.columns, cell.rows, cell.index + 1);
}

}  // namespace fringe
