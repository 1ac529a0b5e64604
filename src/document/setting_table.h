// Makes rows of the settings table from a member of the Document and its range.
#pragma once

#include "core/enum_names.h"
#include "core/ranges.h"
#include "document/settings.h"

namespace fringe {

// Splits "A,B" or "WxH" into exactly as many parts as `form` has.
std::vector<std::string_view> split_as(std::string_view text, char separator, std::string_view form,
                                       std::string_view what);

// A Field is a callable that gives a reference to one member of a Document, const or not.
class SettingTable {
public:
    std::vector<Setting> settings;
    std::string section;  // these two go into each row that follows
    std::optional<Layout> only_for;

    Setting& add(const char* key, const char* label, SettingKind kind, const char* value_name,
                 const char* help) {
        return settings.emplace_back(Setting{section, only_for, key, label, help, kind, value_name});
    }

    template <class Enum, class Field>
    Setting& choice(const char* key, const char* label, EnumNames<Enum> names, Field field,
                    const char* help) {
        const SettingKind kind = std::is_same_v<Enum, bool> ? SettingKind::boolean : SettingKind::choice;
        Setting& setting = add(key, label, kind, "", help);
        setting.values = names.all();
        setting.value_name = join(setting.values, "|");
        setting.get = [=](const Document& d) { return names[field(d)]; };
        setting.set = [=](Document& d, std::string_view text, std::string_view what) {
            field(d) = names.parse(text, what);
        };
        return setting;
    }

    template <class Number, class Field>
    Setting& number(const char* key, const char* label, Number low, Number high, Field field,
                    const char* help) {
        constexpr bool whole = std::is_integral_v<Number>;
        Setting& setting =
            add(key, label, whole ? SettingKind::whole_number : SettingKind::number, whole ? "N" : "X", help);
        setting.minimum = low;
        setting.maximum = high;
        setting.get = [=](const Document& d) { return fmt::format("{}", field(d)); };
        setting.set = [=](Document& d, std::string_view text, std::string_view what) {
            field(d) = parse_in_range(text, what, low, high);
        };
        return setting;
    }

    template <class Number, class Field>
    void vector(const char* key, const char* label, const char* form, Number low, Number high, Field field,
                const char* help) {
        Setting& setting = add(key, label, SettingKind::numbers, form, help);
        setting.minimum = low;
        setting.maximum = high;
        setting.get = [=](const Document& d) {
            std::string text = fmt::format("{}", field(d)[0]);
            for (int i = 1; i < field(d).length(); ++i) text += fmt::format(",{}", field(d)[i]);
            return text;
        };
        setting.set = [=](Document& d, std::string_view text, std::string_view what) {
            int i = 0;
            for (const std::string_view part : split_as(text, ',', form, what)) {
                field(d)[i++] = parse_in_range(part, what, low, high);
            }
        };
    }

    template <class Field>
    void text(const char* key, const char* label, Field field, const char* help) {
        Setting& setting = add(key, label, SettingKind::text, "TEXT", help);
        setting.get = [=](const Document& d) { return field(d); };
        setting.set = [=](Document& d, std::string_view value, std::string_view) {
            field(d) = valid_utf8(value);
        };
    }

    template <class Field>
    void path(const char* key, const char* label, Field field, const char* help) {
        Setting& setting = add(key, label, SettingKind::path, "FILE", help);
        setting.get = [=](const Document& d) { return path_text(field(d)); };
        setting.set = [=](Document& d, std::string_view value, std::string_view) { field(d) = value; };
    }
};

}  // namespace fringe
