#include "texture/recipe_names.h"

#include "core/color.h"

namespace fringe {

void parse_unmatte(std::string_view text, std::string_view what, RepairRecipe& recipe) {
    const std::optional<Rgba8> color = text.size() == 7 ? parse_color(text) : std::nullopt;
    if (!color && text != "off" && text != "auto") {
        fail("{}: '{}' is not off, auto or a colour written #rrggbb", what, printable(text));
    }
    recipe.unmatte = color ? UnmatteMode::color : text == "auto" ? UnmatteMode::automatic : UnmatteMode::off;
    recipe.matte = color.value_or(RepairRecipe().matte);
}

int parse_defringe(std::string_view text, std::string_view what) {
    const std::optional<int> width = text == "off" ? 0 : parse_integer(text);
    if (!width || *width < 0 || *width > max_defringe) {
        fail("{}: '{}' is not off or a width of 1 to {} texels", what, printable(text), max_defringe);
    }
    return *width;
}

int parse_bleed_distance(std::string_view text, std::string_view what) {
    if (text == "full") return bleed_full;
    const std::optional<int> distance = text == "off" ? 0 : parse_integer(text);
    if (!distance || *distance < 0 || *distance > max_image_side) {
        fail("{}: '{}' is not off, full or a distance of 1 to {} texels", what, printable(text),
             max_image_side);
    }
    return *distance;
}

std::string format_unmatte(const RepairRecipe& recipe) {
    if (recipe.unmatte == UnmatteMode::color) return format_rgb(recipe.matte);
    return recipe.unmatte == UnmatteMode::automatic ? "auto" : "off";
}

std::string format_distance(int texels) {
    return texels == 0 ? "off" : texels == bleed_full ? "full" : std::to_string(texels);
}

}  // namespace fringe
