#include "pipeline/blend.h"

#include <array>

namespace fringe {
namespace {

using enum BlendFactor;

constexpr BlendFunction replace{one, zero};
// Added light covers nothing, so it leaves the target's alpha as it is.
constexpr BlendFunction keep{zero, one};

// In the order of BlendMode.
constexpr std::array<Blend, 6> named_modes{{
    {{src_alpha, one_minus_src_alpha}, over},
    {over, over},
    {{src_alpha, one}, keep},
    {{dst_color, one_minus_src_alpha}, over},
    {{one, one_minus_src_color}, over},
    {replace, replace},
}};

std::string factor_text(BlendFactor factor, std::string_view channels) {
    if (factor == src_alpha_saturate) return "min(src.a, 1 − dst.a)";
    const int index = static_cast<int>(factor);
    constexpr std::array operands{"0", "src.{}", "dst.{}", "src.a", "dst.a", "const.{}", "const.a"};
    const std::string operand = fmt::format(fmt::runtime(operands.at(index / 2)), channels);
    return index % 2 == 1 ? "(1 − " + operand + ")" : operand;
}

}  // namespace

void set_blend_mode(Blend& blend, BlendMode mode) {
    blend.rgb = named_modes.at(static_cast<std::size_t>(mode)).rgb;
    blend.alpha = named_modes.at(static_cast<std::size_t>(mode)).alpha;
}

std::optional<BlendMode> blend_mode_of(const Blend& blend) {
    for (std::size_t i = 0; i < named_modes.size(); ++i) {
        if (named_modes[i].rgb == blend.rgb && named_modes[i].alpha == blend.alpha) {
            return static_cast<BlendMode>(i);
        }
    }
    return std::nullopt;
}

bool uses_constant(const Blend& blend) {
    const auto is_constant = [](BlendFactor f) {
        return f >= constant_color && f <= one_minus_constant_alpha;
    };
    const auto uses = [&](const BlendFunction& function) {
        return !ignores_factors(function.equation) &&
               (is_constant(function.source) || is_constant(function.destination));
    };
    return uses(blend.rgb) || uses(blend.alpha);
}

std::string join_terms(BlendEquation equation, std::string_view source, std::string_view destination) {
    switch (equation) {
        case BlendEquation::add: return fmt::format("{} + {}", source, destination);
        case BlendEquation::subtract: return fmt::format("{} − {}", source, destination);
        case BlendEquation::reverse_subtract: return fmt::format("{} − {}", destination, source);
        case BlendEquation::min: return fmt::format("min({}, {})", source, destination);
        case BlendEquation::max: return fmt::format("max({}, {})", source, destination);
    }
    return {};
}

std::string blend_formula(const Blend& blend, BlendPart part) {
    const BlendFunction& function = part == BlendPart::rgb ? blend.rgb : blend.alpha;
    const std::string_view channels = part == BlendPart::rgb ? "rgb" : "a";
    const auto term = [&](std::string_view operand, BlendFactor factor) -> std::string {
        std::string value = fmt::format("{}.{}", operand, channels);
        const bool is_one = factor == one || (factor == src_alpha_saturate && part == BlendPart::alpha);
        if (is_one || ignores_factors(function.equation)) return value;
        return factor == zero ? "0" : value + " × " + factor_text(factor, channels);
    };
    return join_terms(function.equation, term("src", function.source), term("dst", function.destination));
}

}  // namespace fringe
