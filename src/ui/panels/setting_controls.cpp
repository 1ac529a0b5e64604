// Controls made from the rows of the settings table.
#include "core/color.h"
#include "ui/opening.h"
#include "ui/panels/file_dialog.h"
#include "ui/panels/parts.h"
#include "world/camera.h"

namespace fringe::ui {
namespace {

void apply(Workspace& workspace, const Setting& setting, const std::string& text) {
    workspace.attempt([&] { setting.set(workspace.document, text, setting.label); });
}

NumberRange range_of(const Setting& setting) {
    const double span = setting.maximum - setting.minimum;
    const bool whole = setting.kind == SettingKind::whole_number;
    NumberRange range{setting.minimum, setting.maximum, whole ? "%.0f" : "%.2f"};
    range.logarithmic = setting.minimum > 0 && setting.maximum / setting.minimum >= 30;
    // A slider across thousands of even steps would be no use.
    const bool degrees = setting.key == "rotate" || setting.key == "yaw";
    if (!range.logarithmic && span > 200) range.drag_speed = whole || degrees ? 0.25 : 0.02;
    // Nearly all use of it is below 1.
    if (setting.key == "opacity") range.drag_speed = 0.01;
    return range;
}

std::string number_text(double value, const Setting& setting) {
    value = std::clamp(value, setting.minimum, setting.maximum);
    return fmt::format("{}", setting.kind == SettingKind::whole_number ? std::round(value) : value);
}

void numbers_control(Workspace& workspace, const Setting& setting, const std::string& name, float width) {
    const std::string current = setting.get(workspace.document);
    const std::vector<std::string_view> parts = split(current, ',');
    const auto count = static_cast<float>(parts.size());
    const float each =
        std::floor(((width > 0 ? width : ImGui::GetContentRegionAvail().x) - px(3) * (count - 1)) / count);
    NumberRange range = range_of(setting);
    if (parts.size() > 2) range.format = "%.1f";
    std::vector<std::string> texts(parts.begin(), parts.end());
    bool changed = false;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        if (i > 0) ImGui::SameLine(0, px(3));
        double value = parse_number(parts[i]).value_or(0);
        if (!number_field(i == 0 ? name : fmt::format("{}/{}", name, i), value, range, each)) continue;
        texts[i] = number_text(value, setting);
        changed = true;
    }
    if (changed) apply(workspace, setting, join(texts, ","));
}

void zoom_control(Workspace& workspace, const Setting& setting, const std::string& name) {
    const FlatView& view = workspace.document.scene.flat;
    double zoom = FlatMapping(view, workspace.first_texture_size(), workspace.pane_size()).zoom();
    if (number_field(name, zoom, {1.0 / 64, 64, view.zoom ? "%.3f" : "fit, %.3f", true})) {
        apply(workspace, setting, number_text(zoom, setting));
    }
}

// A colour that may also be one word, such as "same".
void tint_control(Workspace& workspace, const Setting& setting, const std::string& name) {
    std::optional<Rgba8> color = parse_color(setting.get(workspace.document));
    if (!setting.values.empty()) {
        bool own = color.has_value();
        if (checkbox(name + "/own", "", own)) {
            apply(workspace, setting,
                  own ? format_rgba(workspace.document.scene.tint.color) : setting.values.front());
        }
        if (color) ImGui::SameLine(0, 0);
    }
    if (color && color_field(name, *color, true)) apply(workspace, setting, format_rgba(*color));
}

void choose_background_picture(Workspace& workspace, const Path& path) {
    edit_images(workspace, [path](Document& document) {
        document.scene.background = {.kind = BackgroundKind::picture, .picture = path};
    });
}

}  // namespace

void background_combo(Workspace& workspace, const std::string& name, float width) {
    const Setting& setting = find_setting("background");
    Background& background = workspace.document.scene.background;
    const bool is_picture = background.kind == BackgroundKind::picture;
    std::string current =
        is_picture ? display_name(background.picture.filename()) : setting.get(workspace.document);
    if (current == "#000000" || current == "#ffffff") current = current[1] == '0' ? "black" : "white";
    if (!begin_combo(name, current, width, "Background. B steps through them")) return;
    std::vector<std::string> values = setting.values;
    values.insert(values.end(), {"black", "white"});
    for (const std::string& value : values) {
        if (list_item(fmt::format("{}/{}", name, value), {value, "", value == current}))
            apply(workspace, setting, value);
    }
    if (list_item(name + "/picture", {"a picture…", "", is_picture})) {
        ask_for_file(workspace, "Background picture", Wanted::image, choose_background_picture);
    }
    list_heading("");
    Rgba8 color = background.color;
    if (color_picker(color, false)) background = {.kind = BackgroundKind::color, .color = color};
    end_list();
}

void setting_control(Workspace& workspace, const Setting& setting, float width) {
    const std::string name = "setting/" + setting.key;
    std::string value = setting.get(workspace.document);
    if (setting.key == "background") return background_combo(workspace, name, width);
    if (setting.key == "zoom") return zoom_control(workspace, setting, name);
    if (setting.value_name == "#RRGGBBAA") return tint_control(workspace, setting, name);
    switch (setting.kind) {
        case SettingKind::choice:
            if (const auto chosen = choice_combo(name, setting.values, value, width))
                apply(workspace, setting, *chosen);
            break;
        case SettingKind::boolean:
            if (bool on = value == "on"; checkbox(name, "", on)) apply(workspace, setting, on ? "on" : "off");
            break;
        case SettingKind::text:
            if (text_field(name, value, "none")) apply(workspace, setting, value);
            break;
        case SettingKind::path:
            image_field(workspace, name, setting.label, value,
                        [&setting](Document& document, const Path& path) {
                            setting.set(document, path.generic_string(), setting.label);
                        });
            break;
        case SettingKind::whole_number:
        case SettingKind::number:
        case SettingKind::numbers: numbers_control(workspace, setting, name, width); break;
    }
}

void setting_row(Workspace& workspace, std::string_view key) {
    const Setting& setting = find_setting(key);
    row_label(setting.label, capitalized(setting.help));
    setting_control(workspace, setting);
}

}  // namespace fringe::ui
