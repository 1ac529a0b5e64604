// The fixed-function blend state of OpenGL 3.3, without the dual-source factors.
#pragma once

#include <optional>
#include <string>

#include "core/enum_names.h"
#include "core/image.h"

namespace fringe {

// But for the last, they come in pairs: an operand, and one minus it.
enum class BlendFactor {
    zero,
    one,
    src_color,
    one_minus_src_color,
    dst_color,
    one_minus_dst_color,
    src_alpha,
    one_minus_src_alpha,
    dst_alpha,
    one_minus_dst_alpha,
    constant_color,
    one_minus_constant_color,
    constant_alpha,
    one_minus_constant_alpha,
    src_alpha_saturate,
};
enum class BlendEquation { add, subtract, reverse_subtract, min, max };
enum class BlendMode { straight, premultiplied, additive, multiply, screen, off };

inline constexpr EnumNames<BlendFactor> blend_factor_names{
    "zero|one|src-color|one-minus-src-color|dst-color|one-minus-dst-color|src-alpha|one-minus-src-alpha|"
    "dst-alpha|one-minus-dst-alpha|constant-color|one-minus-constant-color|constant-alpha|"
    "one-minus-constant-alpha|src-alpha-saturate"};
inline constexpr EnumNames<BlendEquation> blend_equation_names{"add|subtract|reverse-subtract|min|max"};
inline constexpr EnumNames<BlendMode> blend_mode_names{"straight|premultiplied|additive|multiply|screen|off"};

inline bool ignores_factors(BlendEquation equation) {
    return equation == BlendEquation::min || equation == BlendEquation::max;
}

struct BlendFunction {
    BlendFactor source = BlendFactor::one;
    BlendFactor destination = BlendFactor::one_minus_src_alpha;
    BlendEquation equation = BlendEquation::add;

    bool operator==(const BlendFunction&) const = default;
};

// Porter-Duff "over" for premultiplied colour, and for alpha under any kind of colour.
inline constexpr BlendFunction over{};

struct Blend {
    BlendFunction rgb{BlendFactor::src_alpha};
    BlendFunction alpha;
    Rgba8 constant{};

    bool operator==(const Blend&) const = default;
};

// Leaves the constant colour alone.
void set_blend_mode(Blend& blend, BlendMode mode);

// Empty if the factors are not those of a named mode.
std::optional<BlendMode> blend_mode_of(const Blend& blend);

bool uses_constant(const Blend& blend);

enum class BlendPart { rgb, alpha };

// Such as "src.rgb × src.a + dst.rgb × (1 − src.a)".
std::string blend_formula(const Blend& blend, BlendPart part);

// The two terms joined as `equation` joins them.
std::string join_terms(BlendEquation equation, std::string_view source, std::string_view destination);

}  // namespace fringe
