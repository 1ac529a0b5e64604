#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "core/error.h"
#include "core/text.h"

namespace fringe {

// The public names of an enum's values, in the enum's order, written "first|second|third".
template <class Enum>
class EnumNames {
public:
    constexpr explicit EnumNames(std::string_view names) : names_(names) {}

    std::vector<std::string> all() const {
        const std::vector<std::string_view> names = split(names_, '|');
        return {names.begin(), names.end()};
    }

    std::string operator[](Enum value) const { return all().at(static_cast<std::size_t>(value)); }

    // Throws Error with the nearest valid name. `what` is the flag or key being read.
    Enum parse(std::string_view name, std::string_view what) const {
        const std::vector<std::string> names = all();
        const auto found = std::find(names.begin(), names.end(), name);
        if (found == names.end()) fail("{}: {}", what, unknown_word("value", name, names));
        return static_cast<Enum>(found - names.begin());
    }

private:
    std::string_view names_;
};

inline constexpr EnumNames<bool> switch_names{"off|on"};

}  // namespace fringe
