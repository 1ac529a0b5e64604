// The options that shape a texture. Each is a flag of `fringe fix`, and a key of a pane.
#pragma once

#include "texture/option_table.h"
#include "texture/recipe.h"

namespace fringe {

inline constexpr EnumNames<MixSpace> mix_space_names{"encoded|linear"};
inline constexpr EnumNames<Premultiply> premultiply_names{"off|encoded|linear"};
inline constexpr EnumNames<Mips> mips_names{"box|off|driver|weighted|coverage"};

using RecipeOption = OptionOf<TextureRecipe>;

// Those of Stage::sample say how the texture is laid out. Panes have that from their sampler and scene.
std::span<const RecipeOption> recipe_options();

// Two whole numbers, such as "4x2".
std::optional<std::pair<int, int>> parse_pair(std::string_view text, char separator);

// The options in which `to` differs from `from`.
OptionValues recipe_changes(const TextureRecipe& from, const TextureRecipe& to);

}  // namespace fringe
