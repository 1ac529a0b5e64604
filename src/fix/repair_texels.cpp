#include "fix/repair_texels.h"

#include "check/samples.h"
#include "check/warnings.h"
#include "core/color.h"
#include "texture/recipe_options.h"

namespace fringe {
namespace {

constexpr std::string_view bled_hidden = "bled colour into hidden texels";

std::string matte_removed(Rgba8 color, bool varies, MixSpace space) {
    return fmt::format("removed a matte of {}{} ({})", varies ? "about " : "", format_rgb(color),
                       mix_space_names[space]);
}

std::string matte_removed(const MatteReport& matte) {
    return matte_removed(matte.backdrop, matte.varies, matte.space);
}

// What a step did, given that it changed visible texels.
std::string visible_change(RepairStep step, const RepairRecipe& recipe, const MatteReport& matte) {
    switch (step) {
        case RepairStep::unmatte: return matte_removed(recipe.matte, false, recipe.matte_space);
        case RepairStep::mend_edges:
            return matte.rim_removed ? "removed " + describe_rim(*matte.rim_removed) : matte_removed(matte);
        case RepairStep::defringe: return "recoloured the rim";
        case RepairStep::choke: return fmt::format("choked alpha by {}", recipe.choke);
        case RepairStep::alpha_levels:
            return fmt::format("stretched alpha from {}..{}", recipe.alpha_levels.low,
                               recipe.alpha_levels.high);
        case RepairStep::bleed:
            return fmt::format("recoloured texels with alpha below {}", recipe.bleed_threshold);
    }
    return {};
}

// A palette's nearest colours may leave enough of a fault for another warning, and so another round.
void settle_in_palette(ImageFile file, Content content, const BleedOptions& layout, Cured& cured) {
    constexpr int most_rounds = 8;
    for (int round = 0; round < most_rounds; ++round) {
        file.samples = cured.samples;
        file = decode_image(encode_image(file, FileFormat::png).bytes, file.name);
        Cured again = cure_warnings(file, content, false, layout);
        if (!has_warning(again.findings)) return;
        cured.samples = std::move(again.samples);
        cured.palette = std::max(cured.palette, again.palette);
    }
    cured.palette = PaletteFit::crowded;
}

}  // namespace

StoredImage apply_cures(const ImageFile& file, Content content, bool divided, const BleedOptions& layout,
                        FixReport& done, const Progress& progress) {
    Cured cured = cure_warnings(file, content, divided, layout, progress);
    if (cured.palette != PaletteFit::exact && has_warning(cured.findings))
        settle_in_palette(file, content, layout, cured);
    done.matte = cured.matte;
    const ImageChange change = measure_change(file.samples, cured.samples);
    if (change.visible.texels > 0) done.changes.push_back(matte_removed(cured.matte));
    if (change.hidden.texels > 0) done.changes.emplace_back(bled_hidden);
    note_palette(cured.palette, done);
    return std::move(cured.samples);
}

StoredImage apply_asked(const ImageFile& file, Content content, const RepairFileOptions& options,
                        FixReport& done, const Progress& progress) {
    const RepairRecipe& asked = options.recipe.repair;
    RepairRecipe recipe = suited_to(content, asked);
    const bool wiped = options.recipe.premultiply != Premultiply::off;  // hidden colour, by multiplying
    if ((wiped && recipe.bleed_threshold == 1) || (is_data(content) && !options.bleeds_data))
        recipe.bleed.distance = 0;
    recipe.matte_space = on_samples(file, recipe.matte_space);

    StraightImage image = as_straight(file.samples);
    StraightImage before = image;
    done.matte = apply_repair(image, recipe, progress, [&](RepairStep step, const MatteReport& matte) {
        const ImageChange change = measure_change(before, image);
        if (change.visible.texels > 0) done.changes.push_back(visible_change(step, asked, matte));
        if (change.hidden.texels > 0 && !wiped) done.changes.emplace_back(bled_hidden);
        if (change.any() && step != RepairStep::bleed) before = image;
    });
    return as_stored(std::move(image));
}

void note_palette(PaletteFit fit, FixReport& done) {
    if (fit == PaletteFit::crowded)
        done.notes.emplace_back("The palette has no room for all of the repair. --drop-palette makes room.");
    if (fit == PaletteFit::abandoned)
        done.notes.emplace_back("No palette can hold the result, so it is written as RGBA.");
}

}  // namespace fringe
