#include "pipeline/options.h"

#include "codecs/image_file.h"
#include "core/color.h"
#include "core/ranges.h"
#include "texture/recipe_names.h"

namespace fringe {
namespace {

constexpr EnumNames<bool> switch_names{"off|on"};
constexpr EnumNames<Filter> filter_names{"linear|nearest"};
constexpr EnumNames<Wrap> wrap_names{"clamp|repeat"};
constexpr EnumNames<ShaderAlpha> shader_names{"plain|premultiply|unpremultiply"};
constexpr EnumNames<CutoutMode> cutout_names{"off|test|hashed|coverage"};
constexpr EnumNames<VertexColor> vertex_color_names{"auto|straight|premultiplied"};

// Reaches one member of a Pipeline, const or not.
// NOLINTBEGIN(bugprone-macro-parentheses): a member name cannot be parenthesised.
#define FIELD(member)             \
    [](auto& pipeline) -> auto& { \
        return pipeline.member;   \
    }
// NOLINTEND(bugprone-macro-parentheses)

class Table {
public:
    std::vector<Option> options;
    Stage stage{};

    Option& add(const char* key, const char* label, const char* help) {
        options.push_back({stage, key, label, help});
        options.back().matters = [](const Pipeline&) { return true; };
        return options.back();
    }

    template <class Enum, class Field>
    Option& choice(const char* key, const char* label, EnumNames<Enum> names, Field field, const char* help) {
        Option& option = add(key, label, help);
        option.values = names.all();
        const Pipeline defaults;
        const auto first = option.values.begin() + static_cast<std::ptrdiff_t>(field(defaults));
        std::rotate(option.values.begin(), first, first + 1);
        option.get = [=](const Pipeline& p) { return names[field(p)]; };
        option.set = [=](Pipeline& p, std::string_view text) { field(p) = names.parse(text, key); };
        return option;
    }

    template <class Field>
    Option& among(const char* key, const char* label, const std::vector<std::string>& numbers, Field field,
                  const char* help) {
        Option& option = add(key, label, help);
        option.values = numbers;
        option.get = [=](const Pipeline& p) { return std::to_string(field(p)); };
        option.set = [=](Pipeline& p, std::string_view text) {
            if (std::find(numbers.begin(), numbers.end(), text) == numbers.end()) {
                fail("{}: '{}' is not one of {}", key, printable(text), join(numbers, ", "));
            }
            field(p) = parse_integer(text).value();
        };
        return option;
    }

    template <class Number, class Field>
    Option& number(const char* key, const char* label, Number low, Number high, Field field,
                   const char* help) {
        Option& option = add(key, label, help);
        option.free_value = std::is_integral_v<Number> ? FreeValue::whole_number : FreeValue::number;
        option.minimum = low;
        option.maximum = high;
        option.get = [=](const Pipeline& p) { return fmt::format("{}", field(p)); };
        option.set = [=](Pipeline& p, std::string_view text) {
            field(p) = parse_in_range<Number>(text, key, low, high);
        };
        option.values = {option.get({})};
        return option;
    }
};

void add_repair_options(Table& table) {
    table.stage = Stage::repair;
    Option& unmatte =
        table.add("unmatte", "Unmatte",
                  "Takes the backdrop the picture was made on out of its soft edges. auto finds "
                  "the backdrop, and changes nothing if there is none.");
    unmatte.values = {"off", "auto"};
    unmatte.free_value = FreeValue::rgb;
    unmatte.get = [](const Pipeline& p) { return format_unmatte(p.texture.repair); };
    unmatte.set = [](Pipeline& p, std::string_view text) {
        parse_unmatte(text, "unmatte", p.texture.repair);
    };
    table
        .choice("unmatte-space", "Matte mixed in", mix_space_names, FIELD(texture.repair.matte_space),
                "How a named backdrop colour was mixed in: encoded by paint programs, linear by cameras and "
                "renderers.")
        .matters = [](const Pipeline& p) { return p.texture.repair.unmatte == UnmatteMode::color; };

    Option& defringe = table.add("defringe", "Defringe",
                                 "Recolours a rim this many texels wide from further inside. For photographs "
                                 "cut with a hard mask.");
    defringe.values = {"off"};
    defringe.free_value = FreeValue::texels;
    defringe.minimum = 1;
    defringe.maximum = max_defringe;
    defringe.get = [](const Pipeline& p) { return format_distance(p.texture.repair.defringe); };
    defringe.set = [](Pipeline& p, std::string_view text) {
        p.texture.repair.defringe = parse_defringe(text, "defringe");
    };

    Option& bleed =
        table.add("bleed", "Bleed",
                  "Spreads visible colour into fully transparent texels, so that the filter finds "
                  "no stray colour there. Needless once the upload is premultiplied.");
    bleed.values = {"off", "full"};
    bleed.free_value = FreeValue::texels;
    bleed.minimum = 1;
    bleed.maximum = max_image_side;
    bleed.get = [](const Pipeline& p) { return format_distance(p.texture.repair.bleed.distance); };
    bleed.set = [](Pipeline& p, std::string_view text) {
        p.texture.repair.bleed.distance = parse_bleed_distance(text, "bleed");
    };
    table
        .choice(
            "bleed-method", "Bleed method", bleed_method_names, FIELD(texture.repair.bleed.method),
            "smooth blends what is visible nearby, nearest copies the closest visible texel, grow adds one "
            "ring of texels at a time.")
        .matters = [](const Pipeline& p) { return p.texture.repair.bleed.distance != 0; };
    table
        .among("bleed-neighbors", "Neighbours", {"1", "2", "3"}, FIELD(texture.repair.bleed.neighbors),
               "How many coloured neighbours a texel needs before grow fills it. Above 1, growth stalls at "
               "convex outlines.")
        .matters = [](const Pipeline& p) {
        return p.texture.repair.bleed.distance != 0 && p.texture.repair.bleed.method == BleedMethod::grow;
    };
    table
        .number("bleed-threshold", "Bleed below alpha", 1, 255, FIELD(texture.repair.bleed_threshold),
                "Texels with less alpha than this, of 255, are recoloured too. Godot uses 20, which spoils "
                "soft shadows.")
        .matters = [](const Pipeline& p) { return p.texture.repair.bleed.distance != 0; };
}

void add_upload_options(Table& table) {
    table.stage = Stage::upload;
    table.choice(
        "premultiply", "Premultiplied upload", premultiply_names, FIELD(texture.premultiply),
        "Multiplies colour by alpha before upload, so that the filter weighs each texel by how visible "
        "it is. encoded multiplies code values; linear decodes first, as an sRGB texture needs.");
    table.choice("srgb-texture", "sRGB texture", switch_names, FIELD(texture.srgb),
                 "Texels are decoded to linear light before they are filtered.");
    table.choice(
        "storage", "Storage", storage_names, FIELD(texture.storage),
        "The texture format: 8 bits or 16-bit floats a channel, or block compression. bc1 has one bit "
        "of alpha, and its transparent texels are black.");
    table.choice(
        "mips", "Mipmaps", mips_names, FIELD(texture.mips),
        "How smaller levels are made: a plain average, none, glGenerateMipmap, an average weighted by "
        "alpha, or weighted and scaled to keep alpha-test coverage.");
}

void add_sample_options(Table& table) {
    table.stage = Stage::sample;
    table.choice("filter", "Filter", filter_names, FIELD(sampling.filter),
                 "linear mixes neighbouring texels and mip levels. nearest takes one texel of one level.");
    table.number("aniso", "Anisotropy", 1, 16, FIELD(sampling.aniso),
                 "The most samples taken along a surface seen at a grazing angle.");
    // GL promises a bias of only 2, and any texture has fewer levels than this; drivers are asked for theirs.
    table
        .number("lod-bias", "LOD bias", -1000.0F, 1000.0F, FIELD(sampling.lod_bias),
                "Added to the mip level. Below 0 is sharper and shimmers; above 0 is softer.")
        .matters = [](const Pipeline& p) { return p.texture.mips != Mips::off; };
    table.choice("wrap", "Wrap", wrap_names, FIELD(sampling.wrap),
                 "What the filter finds past the texture's edge: the edge again, or the opposite side.");
}

void add_shade_options(Table& table) {
    table.stage = Stage::shade;
    table.choice(
        "shader", "Shader", shader_names, FIELD(shading.alpha),
        "Multiplies or divides colour by alpha after sampling. Multiplying here is too late to cure a "
        "halo; dividing lets a premultiplied texture use straight blending.");
    table.choice("shader-encode", "Shader encodes sRGB", switch_names, FIELD(shading.encode),
                 "The shader converts its result to sRGB, so that blending works on code values.");
    table.choice("vertex-color", "Vertex colours", vertex_color_names, FIELD(shading.vertex_color),
                 "Whether the tint is interpolated straight or premultiplied. auto follows the upload.");
    table.choice(
        "cutout", "Cutout", cutout_names, FIELD(shading.cutout),
        "Keeps or drops whole pixels: test against the cutoff, hashed against a pattern fixed to the "
        "surface, coverage by MSAA samples.");
    table.number("cutoff", "Cutoff", 0.0F, 1.0F, FIELD(texture.cutoff), "Alpha at or above this is kept.")
        .matters = [](const Pipeline& p) {
        return p.shading.cutout == CutoutMode::test || p.shading.cutout == CutoutMode::coverage ||
               p.texture.mips == Mips::coverage;
    };
}

void add_blend_options(Table& table) {
    table.stage = Stage::blend;
    Option& mode =
        table.add("blend", "Blend mode",
                  "How the shader's colour meets what is behind it. Sets the four factors and both "
                  "equations.");
    mode.values = blend_mode_names.all();
    mode.get = [](const Pipeline& p) {
        const std::optional<BlendMode> named = blend_mode_of(p.blend);
        return named ? blend_mode_names[*named] : "custom";
    };
    mode.set = [](Pipeline& p, std::string_view text) {
        set_blend_mode(p.blend, blend_mode_names.parse(text, "blend"));
    };
    table.choice("src-rgb", "Source colour", blend_factor_names, FIELD(blend.rgb.source),
                 "What the shader's colour is multiplied by.");
    table.choice("dst-rgb", "Destination colour", blend_factor_names, FIELD(blend.rgb.destination),
                 "What the colour already in the target is multiplied by.");
    table.choice("src-alpha", "Source alpha", blend_factor_names, FIELD(blend.alpha.source),
                 "What the shader's alpha is multiplied by.");
    table.choice("dst-alpha", "Destination alpha", blend_factor_names, FIELD(blend.alpha.destination),
                 "What the alpha already in the target is multiplied by.");
    table.choice("eq-rgb", "Colour equation", blend_equation_names, FIELD(blend.rgb.equation),
                 "How the two colour terms combine. min and max ignore the factors.");
    table.choice("eq-alpha", "Alpha equation", blend_equation_names, FIELD(blend.alpha.equation),
                 "How the two alpha terms combine. min and max ignore the factors.");

    Option& constant = table.add("blend-color", "Constant colour",
                                 "The value of the constant factors. GL uses it as it is, without decoding.");
    constant.values = {"#00000000"};
    constant.free_value = FreeValue::rgba;
    constant.get = [](const Pipeline& p) { return format_rgba(p.blend.constant); };
    constant.set = [](Pipeline& p, std::string_view text) {
        const std::optional<Rgba8> color = parse_color(text);
        if (!color) fail("blend-color: '{}' is not a colour written #rrggbbaa", printable(text));
        p.blend.constant = *color;
    };
    constant.matters = [](const Pipeline& p) { return uses_constant(p.blend); };
}

void add_target_options(Table& table) {
    table.stage = Stage::target;
    table.choice("srgb-framebuffer", "sRGB framebuffer", switch_names, FIELD(target.srgb),
                 "Blends in linear light and stores the result as sRGB. Without it, code values are blended, "
                 "which is too dark.");
    table.among("msaa", "MSAA", {"1", "2", "4", "8"}, FIELD(target.msaa),
                "Samples a pixel. Smooths a cutout's edges only with cutout=coverage.");
    table.choice("layer", "Draw to a layer", switch_names, FIELD(target.layer),
                 "Cutouts go to a transparent target, which is then put over the background. Shows whether "
                 "destination alpha is right.");
}

#undef FIELD

}  // namespace

std::span<const Option> pane_options() {
    static const std::vector<Option> options = [] {
        Table table;
        add_repair_options(table);
        add_upload_options(table);
        add_sample_options(table);
        add_shade_options(table);
        add_blend_options(table);
        add_target_options(table);
        return table.options;
    }();
    return options;
}

const Option& find_option(std::string_view key) {
    std::vector<std::string> keys;
    for (const Option& option : pane_options()) {
        if (option.key == key) return option;
        keys.push_back(option.key);
    }
    fail("{}", unknown_word("option", key, keys));
}

std::string describe_values(const Option& option) {
    std::string named = join(option.values, ", ");
    switch (option.free_value) {
        case FreeValue::none: return named;
        case FreeValue::rgb: return named + ", #rrggbb";
        case FreeValue::rgba: return named + ", #rrggbbaa";
        default: return fmt::format("{}, {}..{}", named, option.minimum, option.maximum);
    }
}

}  // namespace fringe
