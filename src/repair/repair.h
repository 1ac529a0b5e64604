// The repairs that a straight image can be given, and their order.
#pragma once

#include "repair/bleed/bleed.h"
#include "repair/edges/unmatte.h"

namespace fringe {

enum class UnmatteMode { off, automatic, color };

struct RepairRecipe {
    UnmatteMode unmatte = UnmatteMode::off;
    Rgba8 matte{255, 255, 255, 255};  // for UnmatteMode::color
    MixSpace matte_space = MixSpace::encoded;
    int defringe = 0;
    BleedOptions bleed;
    int bleed_threshold = 1;  // texels with less alpha, of 255, count as hidden while bleeding

    bool operator==(const RepairRecipe&) const = default;
};

// What `fringe fix` starts from.
inline constexpr RepairRecipe full_repair{.unmatte = UnmatteMode::automatic,
                                          .bleed = {.distance = bleed_full}};

// False if apply_repair has nothing to do.
bool changes_texels(const RepairRecipe& recipe);

enum class RepairStep { unmatte, defringe, bleed };
using AfterStep = std::function<void(RepairStep, const MatteReport&)>;

// Takes the steps that the recipe asks for, in that order. The report is empty unless unmatte is automatic.
MatteReport apply_repair(StraightImage& image, const RepairRecipe& recipe, const Progress& progress = {},
                         const AfterStep& after_step = {});

}  // namespace fringe
