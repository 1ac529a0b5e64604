#include "core/color.h"

#include <fmt/format.h>

#include <charconv>

namespace fringe {

std::optional<Rgba8> parse_color(std::string_view text) {
    if (!text.starts_with('#') || (text.size() != 7 && text.size() != 9)) return std::nullopt;
    Rgba8 color{0, 0, 0, 255};
    for (std::size_t start = 1; start < text.size(); start += 2) {
        const char* digits = text.data() + start;
        const auto parsed = std::from_chars(digits, digits + 2, color[static_cast<int>(start / 2)], 16);
        if (parsed.ptr != digits + 2) return std::nullopt;
    }
    return color;
}

std::string format_rgb(Rgba8 color) {
    return fmt::format("#{:02x}{:02x}{:02x}", color.r, color.g, color.b);
}

std::string format_rgba(Rgba8 color) {
    return fmt::format("{}{:02x}", format_rgb(color), color.a);
}

}  // namespace fringe
