#include "core/color.h"
#include "ui/panels/parts.h"

namespace fringe::ui {
namespace {

void apply(SettingControls::Needs ui, const Setting& setting, const std::string& text) {
    ui.status.attempt([&] { setting.set(ui.editor.document(), text, setting.label); });
}

NumberRange range_of(const Setting& setting) {
    const double span = setting.maximum - setting.minimum;
    const bool whole = setting.kind == SettingKind::whole_number;
    NumberRange range{setting.minimum, setting.maximum, whole ? "%.0f" : "%.2f"};
    range.logarithmic = setting.minimum > 0 && setting.maximum / setting.minimum >= 30;
    // A slider across thousands of even steps would be no use.
    const bool degrees = setting.key == "rotate" || setting.key == "yaw" || setting.key == "panorama-turn";
    if (!range.logarithmic && span > 200) range.drag_speed = whole || degrees ? 0.25 : 0.02;
    // Nearly all use of it is below 1.
    if (setting.key == "opacity") range.drag_speed = 0.01;
    return range;
}

std::string number_text(double value, const Setting& setting) {
    value = std::clamp(value, setting.minimum, setting.maximum);
    return fmt::format("{}", setting.kind == SettingKind::whole_number ? std::round(value) : value);
}

void numbers_control(SettingControls::Needs ui, const Setting& setting, const std::string& name,
                     const Slot& slot) {
    const std::string current = setting.get(ui.editor.document());
    const std::vector<std::string_view> parts = split(current, ',');
    const Slot each{column_width(parts.size(), px(3), slot.take(room()).width)};
    NumberRange range = range_of(setting);
    if (parts.size() > 2) range.format = "%.1f";
    Labels texts(parts.begin(), parts.end());
    bool changed = false;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        if (i > 0) ImGui::SameLine(0, px(3));
        double value = parse_number(parts[i]).value_or(0);
        if (!number_field(i == 0 ? name : fmt::format("{}/{}", name, i), value, range, each)) continue;
        texts[i] = number_text(value, setting);
        changed = true;
    }
    if (changed) apply(ui, setting, join(texts, ","));
}

void zoom_control(SettingControls::Needs ui, const Setting& setting, const std::string& name) {
    const FlatView& view = ui.editor.scene().flat;
    double zoom = FlatMapping(view, ui.panes.texture_size(), ui.panes.size()).zoom();
    if (number_field(name, zoom, {1.0 / 64, 64, view.zoom ? "%.3f" : "fit, %.3f", true}))
        apply(ui, setting, number_text(zoom, setting));
}

// A colour that may also be one word, such as "same".
void tint_control(SettingControls::Needs ui, const Setting& setting, const std::string& name) {
    std::optional<Rgba8> color = parse_color(setting.get(ui.editor.document()));
    if (!setting.values.empty()) {
        bool own = color.has_value();
        if (checkbox(name + "/own", "", own))
            apply(ui, setting, own ? format_rgba(ui.editor.scene().tint.color) : setting.values.front());
        if (color) ImGui::SameLine(0, 0);
    }
    if (color && color_field(name, *color, true)) apply(ui, setting, format_rgba(*color));
}

}  // namespace

void SettingControls::background_combo(const std::string& name, const Slot& slot) const {
    const Setting& setting = find_setting("background");
    Background& background = ui_.editor.scene().background;
    const bool is_picture = background.kind == BackgroundKind::picture;
    std::string current =
        is_picture ? display_name(background.picture.filename()) : setting.get(ui_.editor.document());
    if (current == "#000000" || current == "#ffffff") current = current[1] == '0' ? "black" : "white";
    const Scope list = combo(name, current, slot, "Background. B steps through them");
    if (!list) return;
    Labels values = setting.values;
    values.insert(values.end(), {"black", "white"});
    for (const std::string& value : values) {
        if (list_item(fmt::format("{}/{}", name, value), {value, "", value == current}))
            apply(ui_, setting, value);
    }
    if (list_item(name + "/picture", {"a picture…", "", is_picture})) {
        ui_.dialogs.ask_for_file("Background picture", Wanted::image, [this](const Path& path) {
            ui_.opener.edit_images([path](Document& d) {
                d.scene.background = {.kind = BackgroundKind::picture, .picture = path};
            });
        });
    }
    list_heading("");
    Rgba8 color = background.color;
    if (color_picker(color, false)) background = {.kind = BackgroundKind::color, .color = color};
}

void SettingControls::image_field(const std::string& name, const std::string& title, const Path& current,
                                  const std::function<void(Document&, const Path&)>& set,
                                  Wanted wanted) const {
    const float width = room() - (current.empty() ? 0 : control_height());
    const auto use = [this, set](const Path& path) {
        ui_.opener.edit_images([=](Document& d) { set(d, path); });
    };
    if (button(name, current.empty() ? "Choose…" : display_name(current.filename()), {width}))
        ui_.dialogs.ask_for_file(title, wanted, use);
    if (current.empty()) return;
    tooltip(display_name(current));
    ImGui::SameLine(0, 0);
    if (icon_button(name + "/clear", Icon::close, "Use none")) use({});
}

void SettingControls::control(const Setting& setting, const Slot& slot) const {
    const std::string name = "setting/" + setting.key;
    std::string value = setting.get(ui_.editor.document());
    if (setting.key == "background") return background_combo(name, slot);
    if (setting.key == "zoom") return zoom_control(ui_, setting, name);
    switch (setting.kind) {
        case SettingKind::choice:
            if (const auto chosen = choice_combo(name, setting.values, value, slot))
                apply(ui_, setting, *chosen);
            break;
        case SettingKind::boolean:
            if (bool on = value == "on"; checkbox(name, "", on)) apply(ui_, setting, on ? "on" : "off");
            break;
        case SettingKind::text:
            if (text_field(name, value, "none")) apply(ui_, setting, value);
            break;
        case SettingKind::color: tint_control(ui_, setting, name); break;
        case SettingKind::path:
            image_field(name, setting.label, value, [&setting](Document& document, const Path& path) {
                setting.set(document, path_text(path), setting.label);
            });
            break;
        case SettingKind::whole_number:
        case SettingKind::number:
        case SettingKind::numbers: numbers_control(ui_, setting, name, slot); break;
    }
}

void SettingControls::row(std::string_view key) const {
    const Setting& setting = find_setting(key);
    row_label(setting.label, capitalized(setting.help));
    control(setting);
}

}  // namespace fringe::ui
