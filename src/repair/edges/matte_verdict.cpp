// The limits below weigh one account against another. They are uneven because the priors are: artists draw
// dark edges all the time and pale ones seldom, and nobody draws on a photograph's outline.
// docs/repair.md has the rates that they give.
#include "repair/edges/matte_verdict.h"

namespace fringe {
namespace {

// What kind of art it is.
// Edges this many texels wide are airbrushed more often than they are masked: smoke, fire, glows.
constexpr float airbrushed_width = 6;
// Gradients and drawn lines bend by rounding alone; photographs by this much, along a long outline.
// Painted art reaches twice that, and is often outlined in dark.
constexpr float photo_roughness = 2.5F * code_value;
constexpr std::size_t photo_places = 200;

// A backdrop closer to the art than this is hard to tell from shading, unless the fit leaves no doubt.
constexpr float least_contrast = 40 * code_value;
constexpr float least_flawless_contrast = 10 * code_value;

// A matte's error, as a share of the best outline's: so small that nothing drawn comes near; small enough
// for a colour that nobody shades with; and small enough to mention.
constexpr float flawless_fit = 0.25F;
constexpr float fair_fit = 0.45F;
constexpr float loose_fit = 0.6F;

// How much art texels show for their alpha, where a matte shows 1. A shadow shows far less and shading far
// more. Inside the narrowest range no shadow can hide; inside the next, dividing by alpha is enough.
struct Tints {
    float least = 1;
    float most = 1;

    bool within(Tints range) const { return least > range.least && most < range.most; }
};
constexpr float rounding_alpha = 0.03F;  // below this a tint is all rounding
constexpr Tints in_step_tints{0.9F, 1.1F};
constexpr Tints exact_tints{0.75F, 1.25F};
constexpr Tints matte_tints{0.6F, 2.2F};

// How far a rim's colour must move, from full coverage to none. Shading moves a photograph's by up to 20.
constexpr float photo_trend = 24 * code_value;
constexpr float drawn_trend = 40 * code_value;
constexpr float keyed_trend = 80 * code_value;  // a hard mask spans little coverage, so its trend is noisy
// A rim's mean strength: below the first, mending it would cost more than it gains; the second is plain.
constexpr float faint_halo = 8 * code_value;
constexpr float plain_halo = 25 * code_value;
// The share of a rim that one backdrop may leave unexplained; see also EdgeVerdict::is_explained.
// A photograph's own grain leaves much, and what looks drawn passes for a rim only if it leaves next to none.
constexpr float photo_misfit = 0.7F;
constexpr float sure_misfit = 0.5F;
constexpr float drawn_misfit = 0.2F;
constexpr float flat_misfit = 0.1F;
// A backdrop within this many times the roughness is a colour that the art may well have itself.
constexpr float foreign_to_grain = 6;

// A drawn outline leaves more than these shares of the outermost texels with no art at all, or with the very
// colour of a neighbour. A wide mask leaves many bare too, so one that is no shade of the art is allowed
// more.
struct Flatness {
    float bare;
    float repeated;
};
constexpr Flatness outline_flatness{0.33F, 0.5F};
constexpr Flatness wide_mask_flatness{0.6F, 0.85F};

// Least squares for y = offset + slope * x in each channel.
class Line {
public:
    void add(Color x, Color y, float weight = 1) {
        weight_ += weight;
        x_ += x * weight;
        y_ += y * weight;
        xx_ += x * x * weight;
        xy_ += x * y * weight;
    }
    Color mean() const { return y_ / weight_; }
    // 0 where x hardly varies.
    Color slope() const { return (xy_ - x_ * y_ / weight_) / (xx_ - x_ * x_ / weight_ + 1e-4 * weight_); }
    Color at(Color x) const { return mean() + slope() * (x - Color(x_ / weight_)); }

private:
    double weight_ = 1e-30;
    glm::dvec3 x_{0};
    glm::dvec3 y_{0};
    glm::dvec3 xx_{0};
    glm::dvec3 xy_{0};
};

Color mean_anchor(std::span<const EdgeSample> samples) {
    return mean_over(samples, [](const EdgeSample& sample) { return sample.anchor; });
}

// Shadows, shading and most outlines darken every channel, toward grey or a deeper shade of the art.
// A green screen darkens white art too, but nobody shades with a vivid colour of another hue.
bool is_shade(Color backdrop, std::span<const EdgeSample> samples) {
    const Color art = mean_anchor(samples);
    const bool darkens = largest(backdrop - art) < largest(art - backdrop) / 3;
    const bool vivid = largest(backdrop) + largest(-backdrop) > 0.4F;
    return darkens && !(vivid && hue_sine(backdrop, art) > 2 * telling_hue);
}

// Where the sample lies from the backdrop (0) to its anchor (1).
float tint_of(const Matte& matte, const Mixer& mixer, const EdgeSample& sample) {
    const Color backdrop = saturate(matte.backdrop.at(sample.place));
    const Color way = mixer.to_mix(sample.anchor) - backdrop;
    return glm::dot(mixer.to_mix(sample.color) - backdrop, way) / (glm::dot(way, way) + 1e-6F);
}

float backdrop_contrast(const Matte& matte, std::span<const EdgeSample> samples) {
    const Mixer mixer(matte.space);
    return mean_over(samples, [&](const EdgeSample& sample) {
        return largest(glm::abs(mixer.to_code(matte.backdrop.at(sample.place)) - sample.anchor));
    });
}

// The error of the best account in which alpha plays no part: the anchor's colour, one colour, or between.
float outline_error(std::span<const EdgeSample> samples) {
    Line line;
    for (const EdgeSample& sample : samples) line.add(sample.anchor, sample.color);
    const Color offset = line.at(Color(0));
    const Color slope = line.slope();
    return mean_over(samples, [&](const EdgeSample& sample) {
        return mean_of(glm::abs(sample.color - offset - slope * sample.anchor));
    });
}

// The medians among faint, middling and strong texels.
Tints measure_tints(const Matte& matte, std::span<const EdgeSample> samples) {
    const Mixer mixer(matte.space);
    std::array<std::vector<float>, 3> bands;
    for (const EdgeSample& sample : samples) {
        if (sample.share < rounding_alpha) continue;
        bands[(sample.share > 0.15F) + (sample.share > 0.45F)].push_back(tint_of(matte, mixer, sample) /
                                                                         sample.share);
    }
    Tints range;
    for (std::vector<float>& band : bands) {
        if (band.empty()) continue;
        const float median = quantile(band, 0.5F);
        range = {std::min(range.least, median), std::max(range.most, median)};
    }
    return range;
}

// The mean error left once each texel may hold any share of the backdrop.
float free_error(const Matte& matte, std::span<const EdgeSample> samples) {
    const Mixer mixer(matte.space);
    return mean_over(samples, [&](EdgeSample sample) {
        sample.share = std::clamp(tint_of(matte, mixer, sample), 0.0F, 1.0F);
        return mean_of(glm::abs(sample.color - predict(matte, mixer, sample)));
    });
}

// Resizing without premultiplying mixes in hidden black or white. Faint texels are then mostly that, unlike
// shading, yet nearly all keep as much art as alpha promises, unlike a shadow or outline.
bool was_resized_over(Color hidden, std::span<const EdgeSample> soft, float drift) {
    const Matte matte{.backdrop = ColorField(hidden)};
    const Mixer mixer(matte.space);
    std::vector<float> faint;
    std::vector<float> surplus;
    for (const EdgeSample& sample : soft) {
        if (sample.alpha < rounding_alpha) continue;
        const float tint = tint_of(matte, mixer, sample);
        if (sample.alpha < 0.25F) faint.push_back(tint);
        surplus.push_back(sample.alpha < 0.9F * sample.share ? 0 : tint / sample.alpha);  // no solid anchor
    }
    return drift > plain_halo / 2 && faint.size() >= 3 * least_samples && quantile(faint, 0.5F) < 0.7F &&
           quantile(surplus, 0.1F) > exact_tints.least && free_error(matte, soft) < flat_misfit * drift;
}

bool is_airbrushed(std::span<const EdgeSample> soft) {
    const auto width = [](const EdgeSample& sample) { return static_cast<float>(sample.width); };
    return !soft.empty() && mean_over(soft, width) >= airbrushed_width;
}

bool is_photograph(const RimEdges& rim, float roughness = photo_roughness) {
    return rim.roughness > roughness && rim.solid_places >= photo_places;
}

// Matte against clean, outline and shadow.
EdgeVerdict judge_matte(std::span<const EdgeSample> soft, bool photograph, bool within_alpha) {
    EdgeVerdict verdict;
    if (soft.size() < least_samples) return verdict;
    verdict.ruling = Ruling::clean;
    verdict.drift = edge_drift(soft);
    if (verdict.drift < 2 * code_value) return verdict;
    Matte& matte = verdict.matte = fit_matte(soft);
    if (within_alpha && largest(mean_backdrop(matte, soft)) < least_flawless_contrast)
        matte = {.noise = matte.noise, .art_change = matte.art_change};  // premultiplied: black, encoded
    const Color backdrop = verdict.mean_backdrop = mean_backdrop(matte, soft);
    verdict.error = matte_error(matte, soft);

    const bool constant = matte.backdrop.constant();
    const bool black = constant && largest(backdrop) < camera_noise;
    const bool plain = black || (constant && largest(1.0F - backdrop) < camera_noise);
    const float luck = 1 / std::sqrt(static_cast<float>(soft.size()));  // few samples fit anything
    const float fit = verdict.error / std::min(outline_error(soft) + 1e-6F, verdict.drift) + luck;
    const bool flawless = fit < flawless_fit;
    if (backdrop_contrast(matte, soft) < (plain || flawless ? least_flawless_contrast : least_contrast))
        return verdict;

    verdict.ruling = Ruling::deliberate;
    // Smoke and glows change colour as they fade, just as a matte does, but have no solid body behind them.
    const bool has_body = mean_over(soft, [](const EdgeSample& s) { return s.deep ? 1.0F : 0.0F; }) > 0.5F;
    if (is_airbrushed(soft) && !(has_body && flawless && (plain || (constant && photograph)))) return verdict;

    const Tints tints = measure_tints(matte, soft);
    const bool unlike_shading = photograph || tints.within(in_step_tints) || (black && within_alpha) ||
                                (constant && !is_shade(backdrop, soft));
    const Color art = mean_anchor(soft);
    const Color hidden(mean_of(backdrop) > mean_of(art) ? 1.0F : 0.0F);
    const bool fair_and_plain = plain && fit < fair_fit - luck;
    if (tints.within(matte_tints) && fit < (unlike_shading ? fair_fit - luck : flawless_fit)) {
        verdict.ruling = Ruling::matte;
        verdict.exact = tints.within(exact_tints) && matte.noise < camera_noise;
    } else if ((fair_and_plain || hue_sine(art + least_contrast, Color(1)) > telling_hue) &&
               was_resized_over(hidden, soft, verdict.drift)) {
        // Grey art is often drawn with darker edges, but a painted edge seldom keeps the art's very hue.
        verdict.ruling = fit < loose_fit - luck ? Ruling::rough_matte : Ruling::rim;
        verdict.matte = {.backdrop = ColorField(hidden), .noise = 1};
        verdict.mean_backdrop = hidden;
        verdict.halo = mean_over(soft, [](const EdgeSample& sample) { return sample.color - sample.anchor; });
    } else if (fit < loose_fit && tints.least > matte_tints.least / 2) {
        verdict.ruling = Ruling::doubtful;
    }
    return verdict;
}

// How the outermost texels of one kind differ from the art, against how far the mask has thinned there.
struct Halo {
    std::vector<EdgeSample> samples;
    Line line;
    float repeats = 0;  // as a share of the opaque texels right beside the cut

    Halo(const RimEdges& rim, RimPart part) {
        float beside_cut = 1e-6F;
        for (const auto& [edge, mask, anchor_mask, repeated] : rim.samples) {
            if (part == RimPart::opaque ? !mask.is_outermost_opaque() : mask.alpha == 1 || mask.depth > 1.5F)
                continue;
            // Resizing leaves any colour at all in texels too faint to see.
            const float weight = std::min(4 * mask.alpha, 1.0F);
            line.add(Color(1 - std::min(mask.alpha, mask.around)), edge.color - edge.anchor, weight);
            if (weight == 1) samples.push_back(edge);
            if (part == RimPart::soft || mask.depth > 1) continue;
            ++beside_cut;
            if (repeated) ++repeats;
        }
        repeats /= beside_cut;
    }

    bool is_flatter_than(Flatness limit, const Matte& backdrop) const {
        const Mixer mixer(backdrop.space);
        float margin = 0;
        for (const EdgeSample& sample : samples) {
            const bool bare = std::abs(tint_of(backdrop, mixer, sample)) < 0.1F;
            margin += sample.alpha * ((bare ? 1.0F : 0.0F) - limit.bare);
        }
        return margin > 0 || repeats > limit.repeated;
    }
};

// Rim against clean, outline, shadow and shading.
EdgeVerdict judge_rim(const RimEdges& rim, RimPart part, std::span<const EdgeSample> soft) {
    const Halo halo(rim, part);
    EdgeVerdict verdict{.part = part, .halo = halo.line.mean()};
    if (halo.samples.size() < 3 * least_samples) return verdict;
    verdict.ruling = Ruling::clean;
    const Color direction = verdict.halo + 0.3F * halo.line.slope();
    const float trend = along(halo.line.slope(), direction);
    const float shift = along(verdict.halo, direction);
    const bool photograph = is_photograph(rim);
    const bool trends = trend > (part == RimPart::opaque ? keyed_trend
                                 : photograph            ? photo_trend
                                                         : drawn_trend);
    if (shift < faint_halo || !(trends || (photograph && shift > plain_halo))) return verdict;

    verdict.ruling = Ruling::deliberate;
    const std::vector<EdgeSample> open = guess_coverage(rim, part);
    if (open.size() < least_samples) return verdict;
    verdict.matte = fit_matte(open, MixSpace::encoded);
    verdict.mean_backdrop = mean_backdrop(verdict.matte, open);
    const bool shade = is_shade(verdict.mean_backdrop, open);
    const bool keyed = soft.size() * 10 < halo.samples.size();
    if (shade && !keyed && !is_photograph(rim, 2.2F * photo_roughness)) return verdict;

    const Matte flat{.backdrop = ColorField(verdict.mean_backdrop)};
    verdict.drift = edge_drift(halo.samples);
    verdict.error = free_error(flat, halo.samples);
    // A shadow or glow stops at the opaque texels.
    const bool wide = keyed || along(Halo(rim, RimPart::opaque).line.mean(), direction) > plain_halo;
    const bool outlined = halo.is_flatter_than(wide && !shade ? wide_mask_flatness : outline_flatness, flat);
    const float contrast = backdrop_contrast(flat, halo.samples);
    const float misfit = verdict.error / verdict.drift;
    const bool sharp = !is_airbrushed(soft);
    const bool outermost = keyed || part == RimPart::soft;

    if (photograph && !shade) {
        // With no trend it is the object's own border or rim light, unless it is all one colour: then a
        // grown mask has let in a band of bare backdrop.
        const bool fits = outlined || !trends
                              ? wide && sharp && misfit < flat_misfit
                              : verdict.is_explained() || (sharp && outermost && misfit < photo_misfit);
        if (!fits || contrast < plain_halo) return verdict;
        // Outermost soft texels are about a third backdrop, so the trend is three times the halo it makes.
        const bool plain = trend > drawn_trend && std::max(shift, trend / 3) > plain_halo;
        const bool sure = part == RimPart::soft && !outlined && plain && misfit < sure_misfit &&
                          contrast > foreign_to_grain * rim.roughness && halo.samples.size() >= photo_places;
        verdict.ruling = sure ? Ruling::rough_matte : Ruling::rim;
        return verdict;
    }
    const Color key = verdict.mean_backdrop;
    const bool green_screen = !shade && key.g > 2 * std::max(key.r, key.b);
    const float most_misfit = green_screen ? 2 * drawn_misfit : shade && !keyed ? flat_misfit : drawn_misfit;
    if (trends && outermost && !outlined && (sharp || green_screen) && misfit < most_misfit &&
        contrast > least_contrast && halo.samples.size() >= photo_places / 2)
        verdict.ruling = Ruling::rim;
    return verdict;
}

}  // namespace

EdgeVerdict judge_edges(std::span<const EdgeSample> soft, const RimEdges& rim, bool within_alpha) {
    EdgeVerdict best = judge_matte(soft, is_photograph(rim), within_alpha);
    for (const RimPart part : {RimPart::soft, RimPart::opaque}) {
        if (best.ruling >= Ruling::rim) break;
        EdgeVerdict verdict = judge_rim(rim, part, soft);
        // Opaque texels behind a drawn outline or glow belong to it.
        const bool drawn_around =
            verdict.ruling == Ruling::deliberate && verdict.drift > 0 && !is_photograph(rim);
        if (verdict.ruling > best.ruling) best = std::move(verdict);
        if (drawn_around) break;
    }
    return best;
}

bool bears_out(const EdgeVerdict& whole, const EdgeVerdict& own, std::span<const EdgeSample> soft,
               const RimEdges& rim) {
    if (whole.is_rim()) {
        const Halo halo(rim, whole.part);
        return halo.samples.size() < least_samples ||
               along(halo.line.mean(), whole.halo) > largest(glm::abs(whole.halo)) / 3;
    }
    if (whole.ruling != Ruling::matte || soft.empty()) return false;
    // A varying backdrop may have done no more here than copy a clean shape's colours.
    if (!whole.matte.backdrop.constant() && backdrop_contrast(whole.matte, soft) < least_contrast)
        return false;
    const float error = matte_error(whole.matte, soft);
    return error < 0.8F * edge_drift(soft) &&
           (soft.size() < least_samples || error < 1.25F * own.error + code_value);
}

}  // namespace fringe
