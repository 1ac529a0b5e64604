#pragma once

#include <cmath>
#include <type_traits>

#include "core/error.h"
#include "core/text.h"

namespace fringe {

// Throws Error, naming `what`, the flag or key being read, unless the text is a number in [low, high].
template <class Number>
Number parse_in_range(std::string_view text, std::string_view what, Number low, Number high) {
    constexpr bool whole = std::is_integral_v<Number>;
    const std::optional<double> value = parse_number(text);
    // Compared after narrowing, so that a float limit such as 0.01 is itself accepted.
    const bool fits = value && std::abs(*value) < 2147483648.0 && (!whole || *value == std::floor(*value));
    if (!fits || static_cast<Number>(*value) < low || static_cast<Number>(*value) > high) {
        fail("{}: '{}' is not a {}number from {} to {}", what, printable(text.substr(0, 80)),
             whole ? "whole " : "", low, high);
    }
    return static_cast<Number>(*value);
}

}  // namespace fringe
