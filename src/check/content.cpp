// To take data for a cutout destroys it, and to take a cutout for data only leaves it unrepaired with a note
// that says why. Each test still asks for evidence that a cutout would seldom give by chance.
#include "check/content.h"

#include <algorithm>
#include <cmath>

#include "check/content_survey.h"
#include "core/text.h"

namespace fringe {
namespace {

// Shares of the texels.
constexpr double nearly_all = 0.97;
constexpr double most = 0.8;
constexpr double half = 0.5;
constexpr double some = 0.1;
constexpr double a_few = 0.01;

// Light and shade move all three channels together, and share all of a change. One channel alone shares a
// third.
constexpr double unrelated_change = 0.4;

// In a smaller sprite, a few stray or bled texels look like a hidden picture.
constexpr int least_map_side = 64;

// What a file's name says. "normal" may as well be a button's state, and "splat" a blot of paint.
enum class NameHint { none, everyday_word, maybe_data, data };

// Lower case, split at punctuation, digits and humps: "Rock2_MaskMap" gives rock, mask, map.
std::vector<std::string> words_of(const std::string& stem) {
    std::string spaced;
    bool after_lower = false;
    for (const char letter : stem) {
        const bool lower = letter >= 'a' && letter <= 'z';
        const bool upper = letter >= 'A' && letter <= 'Z';
        if (upper && after_lower) spaced += ' ';
        spaced += lower || upper ? letter : ' ';
        after_lower = lower;
    }
    std::vector<std::string> words;
    for (const std::string_view word : split(spaced, ' ')) {
        if (!word.empty()) words.push_back(lowercase(word));
    }
    return words;
}

// A map's role ends its name, but for a resolution or a variant.
NameHint hint_of(const std::string& name) {
    const auto among = [](std::string_view list, std::string_view word) {
        return std::ranges::count(split(list, ' '), word) > 0;
    };
    std::vector<std::string> words = words_of(path_text(Path(name).stem()));
    if (std::ranges::any_of(words,
                            [&](const std::string& word) { return among("sdf msdf mtsdf splatmap", word); }))
        return NameHint::data;
    while (!words.empty() && among("k x png tga lod fixed", words.back())) words.pop_back();
    if (words.empty()) return NameHint::none;
    const std::string& last = words.back();
    const std::string pair = words.size() > 1 ? words[words.size() - 2] + last : last;
    const auto ends_in = [&](std::string_view list) { return among(list, last) || among(list, pair); };
    if (ends_in("norgl nordx normalgl normaldx normalogl normalmap nrm ddn ddna maskmap orm rma mra mrao "
                "metallicsmoothness metallicroughness roughnessmetallic metallicgloss specgloss "
                "specularsmoothness specularglossiness albedosmoothness diffspec diffusespec albedospec "
                "albedoheight splatmap splatalpha terrainsplat "
                "weightmap controlmap blendmap flowmap heightmap distancefield"))
        return NameHint::data;
    if (ends_in("normal normals norm nor nm n splat arm metal rough control")) return NameHint::everyday_word;
    if (ends_in("mask masks colormask packed weights metallic metalness roughness gloss "
                "smoothness spec specular height disp displacement ao"))
        return NameHint::maybe_data;
    return NameHint::none;
}

bool holds_normals(const PartSurvey& part, NameHint hint) {
    const bool hinted = hint != NameHint::none;
    const double spread = part.spread_x() + part.spread_y();
    const double lean = std::max(std::abs(part.x), std::abs(part.y));
    const bool faces_out = part.z > half && lean < 0.25;
    if (faces_out && (hint == NameHint::data || (part.z > nearly_all && lean < 0.05))) return true;
    // No painting ranges widely over the sphere and stays on it.
    if (part.unit > (hinted ? most : nearly_all) && spread > 0.1 && part.flat < most) return true;
    // Shading moves red and green together, and a surface's slopes do not.
    const bool sloped = spread > 0.001 && std::abs(part.xy - part.x * part.y) < 0.35 * spread;
    return sloped &&
           ((faces_out && (hinted || part.unit > most)) || (part.roughly_unit > most && lean < 0.1));
}

bool outlines_a_shape(const ContentSurvey& survey) {
    return survey.hidden_share > a_few && survey.broadly_soft < some;
}

bool has_unrelated_channels(const ContentSurvey& survey) {
    return std::min<double>(survey.visible.unshared, survey.hidden.unshared) > unrelated_change;
}

// Rather than one colour, or a bleed.
bool hides_detail(const ContentSurvey& survey) {
    return survey.hidden_share > a_few && survey.hidden.flat < most &&
           survey.hidden.grain >= half * survey.visible.grain;
}

// The hidden texels hold nothing of the surface: no normals, or outside an outline no detail.
bool normals_stop_at_alpha(const ContentSurvey& survey) {
    if (survey.hidden_share < a_few) return false;
    const PartSurvey& hidden = survey.hidden;
    if (!outlines_a_shape(survey)) return hidden.roughly_unit < some;
    return hidden.roughly_unit < most || !hides_detail(survey);
}

bool holds_distances(const ContentSurvey& survey, int shorter_side) {
    const bool color_too =
        survey.median_is_alpha > most && (survey.median_is_one > most || survey.median_is_one.weight == 0);
    // In a multi-channel field each channel has its turn above the others. In a tinted glow only one does.
    const auto turns =
        std::ranges::count_if(survey.above_median, [](double share) { return share > 2 * a_few; });
    if (color_too && turns >= 2 && survey.hidden_share > a_few) return true;
    // A narrower ramp is an anti-aliased edge, and a wider one a glow.
    const double ramp = 1 / std::max(survey.slope, 1e-6);
    const bool one_color =
        std::ranges::all_of(survey.change_across, [](double change) { return change == 0; });
    return (color_too || one_color) && survey.even_slope > 0.6 && ramp > 3.5 && ramp < shorter_side / 3.0;
}

// Colour changes no more where alpha does than elsewhere. A photograph's does, as the backdrop begins.
bool color_runs_on(const ContentSurvey& survey, int shorter_side) {
    int varying = 0;
    int running = 0;
    for (std::size_t channel = 0; channel < 3; ++channel) {
        const double within = survey.visible.change[channel];
        const double across = survey.change_across[channel];
        if (std::max(within, across) < 1.0 / 255) continue;
        ++varying;
        running += across < 1.4 * within && survey.hidden.change[channel] > 0.5 * within ? 1 : 0;
    }
    if (!hides_detail(survey) || running == 0) return false;
    // Smoothness may well follow metal. But a fence, or a puff of smoke, is often a whole picture with a
    // shape in its alpha.
    const bool unrelated_channels = has_unrelated_channels(survey);
    if (outlines_a_shape(survey) || survey.clear_border > most)
        return running == varying && unrelated_channels && shorter_side >= least_map_side;
    // A solid subject may match its backdrop in one channel by chance.
    return running == varying || (unrelated_channels && survey.solid < half);
}

// Alpha may follow colour, as gloss does. But if it is soft from border to border, with no solid body, it
// outlines nothing, and mist or water would hide no picture.
bool covers_a_picture(const ContentSurvey& survey, int shorter_side) {
    const PartSurvey& hidden = survey.hidden;
    if (shorter_side < least_map_side || survey.hidden_share < a_few || outlines_a_shape(survey) ||
        survey.solid > half || hidden.most_change() <= some * survey.visible.most_change())
        return false;
    return (survey.clear_border < most && has_unrelated_channels(survey)) ||
           (survey.clear_border < half && hidden.grain > some * survey.visible.grain);
}

// A gloss is often made from the colour, and is then dull where that is dark, just as under a black matte.
// But it has a surface's fine grain out to the border, where smoke fades away, and glass or mist is smooth.
bool is_grain_of_a_surface(const ContentSurvey& survey, int shorter_side) {
    constexpr double code = 1.0 / 255;
    const bool fills = survey.hidden_share < half / 2 && survey.hidden_border < half &&
                       survey.border_alpha > some * survey.alpha;
    return shorter_side >= least_map_side && fills && survey.solid < 2 * some && survey.broadly_soft > half &&
           survey.alpha_grain > std::max(survey.alpha / 40, code / 2) && survey.visible.most_change() > code;
}

// The less a name says, the more the texels must differ from a cutout's.
bool bears_out(const ContentSurvey& survey, NameHint hint) {
    const PartSurvey& hidden = survey.hidden;
    switch (hint) {
        case NameHint::none: return false;
        case NameHint::everyday_word:
            return hides_detail(survey) && survey.clear_border < most &&
                   (!outlines_a_shape(survey) || hidden.unshared > unrelated_change);
        case NameHint::maybe_data:
            return survey.clear_border < some || hidden.spread_x() + hidden.spread_y() > 1e-4 ||
                   std::abs(hidden.x - hidden.y) + std::abs(hidden.y - hidden.z) > 0.5;
        case NameHint::data: break;
    }
    return true;
}

bool is_opaque(const StoredImage& samples) {
    return std::visit(
        [](const auto& held) {
            return std::ranges::all_of(held.texels(), [](auto texel) { return to_unit(texel.a) >= 1; });
        },
        samples);
}

}  // namespace

Content recognize_content(const ImageFile& file, const InputOptions& input) {
    if (input.treat_as == TreatAs::data) return Content::declared_data;
    if (!file.has_alpha || is_opaque(file.samples)) return Content::cutout;
    const ContentSurvey survey = survey_content(file.samples);
    const NameHint hint = input.treat_as == TreatAs::cutout ? NameHint::none : hint_of(file.name);
    const bool is_opacity = input.treat_as == TreatAs::cutout || !input.opacity_file.empty();
    const bool all_hidden = survey.hidden_share > nearly_all && survey.hidden.flat < most;
    if (holds_normals(all_hidden ? survey.hidden : survey.visible, hint))
        return is_opacity || normals_stop_at_alpha(survey) ? Content::cutout_normals : Content::normals;
    if (is_opacity) return Content::cutout;
    if (survey.within_one > nearly_all && survey.leading_channels >= 2) return Content::weights;
    // Premultiplied light has colour that follows alpha, and colour where alpha is 0.
    const bool straight = file.alpha != Alpha::premultiplied;
    const int shorter_side = std::min(width_of(file.samples), height_of(file.samples));
    if (straight && holds_distances(survey, shorter_side)) return Content::distance_field;
    if (straight && (color_runs_on(survey, shorter_side) || covers_a_picture(survey, shorter_side) ||
                     is_grain_of_a_surface(survey, shorter_side)))
        return Content::packed;
    return (straight || hint == NameHint::data) && bears_out(survey, hint) ? Content::named_data
                                                                           : Content::cutout;
}

std::string_view describe_content(Content content) {
    switch (content) {
        case Content::cutout: return "It looks like a cutout.";
        case Content::cutout_normals: return "It looks like a normal map whose alpha is opacity.";
        case Content::normals: return "It looks like a normal map, with height or gloss in alpha.";
        case Content::weights:
            return "It looks like a splat map: its four channels are weights that share out one whole.";
        case Content::distance_field:
            return "It looks like a distance field: alpha is an even ramp across each outline.";
        case Content::packed:
            return "It looks like packed channels, such as colour with gloss: alpha outlines nothing, or the "
                   "colours take no notice of it.";
        case Content::named_data:
            return "It is named like a map of data, such as a mask map, whose alpha is not opacity.";
        case Content::declared_data: break;
    }
    return "It is taken for data, as asked.";
}

RepairRecipe suited_to(Content content, RepairRecipe recipe) {
    if (content == Content::cutout) return recipe;
    if (recipe.unmatte == UnmatteMode::automatic) recipe.unmatte = UnmatteMode::off;
    if (recipe.defringe == defringe_auto) recipe.defringe = 0;
    return recipe;
}

}  // namespace fringe
