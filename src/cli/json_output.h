#pragma once

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cmath>
#include <optional>

namespace fringe {

using Json = nlohmann::ordered_json;

// To a whole number of `steps` to the unit, and never to -0.
inline double rounded(double value, double steps = 10000) {
    return std::round(value * steps) / steps + 0.0;
}

inline Json text_or_null(const std::optional<std::string>& text) {
    return text ? Json(*text) : Json();
}

// Bytes that are not UTF-8, as a file name may have, become U+FFFD.
inline void print_json(const Json& json) {
    fmt::print("{}\n", json.dump(2, ' ', false, Json::error_handler_t::replace));
}

}  // namespace fringe
