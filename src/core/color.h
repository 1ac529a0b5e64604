#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/image.h"

namespace fringe {

// "#rrggbb" or "#rrggbbaa", in either case. Alpha is 255 unless given.
std::optional<Rgba8> parse_color(std::string_view text);

std::string format_rgb(Rgba8 color);
std::string format_rgba(Rgba8 color);

}  // namespace fringe
