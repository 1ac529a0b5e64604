// The public names of recipe values, shared by pane options and the flags of `fringe fix`.
#pragma once

#include "core/enum_names.h"
#include "texture/recipe.h"

namespace fringe {

inline constexpr EnumNames<MixSpace> mix_space_names{"encoded|linear"};
inline constexpr EnumNames<BleedMethod> bleed_method_names{"smooth|nearest|grow"};
inline constexpr EnumNames<Premultiply> premultiply_names{"off|encoded|linear"};
// Storage::float32 has no name: only the reference uses it.
inline constexpr EnumNames<Storage> storage_names{"8|16|bc1|bc3"};
inline constexpr EnumNames<Mips> mips_names{"box|off|driver|weighted|coverage"};

inline constexpr int max_defringe = 64;

// Each throws Error, naming `what`, the flag or key being read.
void parse_unmatte(std::string_view text, std::string_view what, RepairRecipe& recipe);  // off, auto, #rrggbb
int parse_defringe(std::string_view text, std::string_view what);                        // off, texels
int parse_bleed_distance(std::string_view text, std::string_view what);                  // off, full, texels

std::string format_unmatte(const RepairRecipe& recipe);
std::string format_distance(int texels);

}  // namespace fringe
