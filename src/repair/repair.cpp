#include "repair/repair.h"

#include "repair/edges/defringe.h"

namespace fringe {

bool changes_texels(const RepairRecipe& recipe) {
    return recipe.unmatte != UnmatteMode::off || recipe.defringe > 0 || recipe.bleed.distance > 0;
}

MatteReport apply_repair(StraightImage& image, const RepairRecipe& recipe, const Progress& progress,
                         const AfterStep& after_step) {
    MatteReport matte;
    const auto finish = [&](RepairStep step, bool taken, float done) {
        if (taken && after_step) after_step(step, matte);
        report(progress, done);
    };
    report(progress, 0);
    if (recipe.unmatte == UnmatteMode::automatic) matte = unmatte_auto(image, part_of(progress, 0, 0.6F));
    if (recipe.unmatte == UnmatteMode::color) unmatte(image, recipe.matte, recipe.matte_space);
    finish(RepairStep::unmatte, recipe.unmatte != UnmatteMode::off, 0.6F);
    if (recipe.defringe > 0) defringe(image, recipe.defringe);
    finish(RepairStep::defringe, recipe.defringe > 0, 0.75F);
    bleed_below(image, recipe.bleed_threshold, recipe.bleed);
    finish(RepairStep::bleed, recipe.bleed.distance > 0, 1);
    return matte;
}

}  // namespace fringe
