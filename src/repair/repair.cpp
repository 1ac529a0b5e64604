#include "repair/repair.h"

#include "repair/edges/defringe.h"

namespace fringe {

bool changes_texels(const RepairRecipe& recipe) {
    return recipe.unmatte != UnmatteMode::off || recipe.defringe != 0 || recipe.changes_alpha() ||
           recipe.bleed.distance > 0;
}

MatteReport apply_repair(StraightImage& image, const RepairRecipe& recipe, const Progress& progress,
                         const AfterStep& after_step) {
    MatteReport matte;
    const auto take = [&](RepairStep step, bool wanted, float done, const auto& repair) {
        if (wanted) repair();
        if (wanted && after_step) after_step(step, matte);
        report(progress, done);
    };
    const EdgeRepairs automatic{recipe.unmatte == UnmatteMode::automatic, recipe.defringe == defringe_auto};
    report(progress, 0);
    take(RepairStep::unmatte, recipe.unmatte == UnmatteMode::color, 0,
         [&] { unmatte(image, recipe.matte, recipe.matte_space); });
    take(RepairStep::mend_edges, automatic.any(), 0.6F,
         [&] { matte = mend_edges(image, automatic, part_of(progress, 0, 0.6F)); });
    take(RepairStep::defringe, recipe.defringe > 0, 0.7F, [&] { defringe(image, recipe.defringe); });
    take(RepairStep::choke, recipe.choke > 0, 0.75F, [&] { choke(image, recipe.choke); });
    take(RepairStep::alpha_levels, recipe.alpha_levels != AlphaLevels(), 0.75F,
         [&] { set_alpha_levels(image, recipe.alpha_levels); });
    if (matte.rim_left && (recipe.defringe > 0 || recipe.changes_alpha()))
        matte.rim_left = mend_edges(image, {}).rim_left;
    take(RepairStep::bleed, recipe.bleed.distance > 0, 1,
         [&] { bleed_below(image, recipe.bleed_threshold, recipe.bleed); });
    return matte;
}

}  // namespace fringe
