#include "probe/fit.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

#include "probe/stripes.h"

namespace fringe::probe {
namespace {

// In code values. Rival models differ by 20 or more in some test, but for a few pairs over black, which
// differ by 9; 8-bit intermediates, a pure 2.2 gamma and JPEG together cost up to about 5.
constexpr float patch_tolerance = 6;
constexpr float stripe_tolerance = 9;
// A model stays in the running unless another is better by this much.
constexpr float margin = 4;

Model::Sample ramp_sample(const Model& model, std::size_t ramp, const RampColumn& column) {
    const auto alpha = from_unit<std::uint8_t>(card::ramp_alpha(column.texel) / 255);
    return model.sample(card::gray(card::ramps.at(ramp).value, alpha));
}

float patch_misfit(const Model& model, const CardSamples& samples) {
    float worst = 0;
    for (std::size_t i = 0; i < samples.translucent.size(); ++i) {
        const float expected =
            model.shows(model.sample(card::translucent_patches[i].color), samples.background());
        worst = std::max(worst, std::abs(expected - luma(samples.translucent[i].color)));
    }
    return worst;
}

// How far from the truth, in alpha, a ramp can put a cutoff: a pixel, and a little for the marks.
float cutoff_uncertainty(const CardSamples& samples) {
    const float per_texel = (card::ramp_alpha(129) - card::ramp_alpha(128)) / 255;
    return per_texel * (0.6F + 0.8F / std::abs(samples.x.step));
}

// The alpha below which the ramps look more like the background than like `model` without a test.
std::optional<float> find_step(const Model& model, const CardSamples& samples) {
    const Rgb background = samples.background();
    std::optional<float> step;
    float gain = 0;
    float best_gain = 0;
    for (std::size_t i = 0; i + 1 < samples.ramps.size(); ++i) {
        const RampColumn& column = samples.ramps[i];
        float visibility = 0;
        for (std::size_t ramp = 0; ramp < card::ramps.size(); ++ramp) {
            const float kept = model.shows(ramp_sample(model, ramp, column), background);
            gain += std::abs(column.luma[ramp] - kept) - std::abs(column.luma[ramp] - luma(background));
            visibility = std::max(visibility, std::abs(kept - luma(background)));
        }
        if (gain <= best_gain) continue;
        best_gain = gain;
        // A step this small could be rounding or noise, and does no harm if it is real.
        if (visibility < 7) continue;
        step = card::ramp_alpha((column.texel + samples.ramps[i + 1].texel) / 2) / 255;
    }
    return best_gain > 32 * std::abs(samples.x.step) ? step : std::nullopt;
}

// Gives the model the roundest cutoff that the ramps allow and that puts each patch on its right side.
Model with_cutoff(Model model, const CardSamples& samples) {
    const std::optional<float> step = find_step(model, samples);
    if (!step) return model;
    const float uncertainty = cutoff_uncertainty(samples);
    const float hundredths = std::round(*step * 100);
    Model best = model;
    float least = std::numeric_limits<float>::infinity();
    for (const float cutoff : {0.5F, 0.3333F, std::round(*step * 20) / 20, hundredths / 100,
                               (hundredths - 1) / 100, (hundredths + 1) / 100}) {
        if (std::abs(cutoff - *step) > uncertainty + 0.001F && cutoff != hundredths / 100) continue;
        model.cutoff = std::clamp(cutoff, 0.01F, 1.0F);
        const float misfit = patch_misfit(model, samples);
        if (misfit >= least) continue;
        least = misfit;
        best = model;
    }
    return best;
}

// Catches what the patches alone would pass, such as alpha quantised to a few samples of coverage.
float ramp_misfit(const Model& model, const CardSamples& samples) {
    constexpr std::size_t parts = 16;
    std::array<std::array<float, parts>, card::ramps.size()> sums{};
    for (std::size_t i = 0; i < samples.ramps.size(); ++i) {
        for (std::size_t ramp = 0; ramp < card::ramps.size(); ++ramp) {
            const Model::Sample sample = ramp_sample(model, ramp, samples.ramps[i]);
            if (model.cutoff && std::abs(sample.alpha - *model.cutoff) < 3 * cutoff_uncertainty(samples))
                continue;
            sums[ramp][i * parts / samples.ramps.size()] +=
                samples.ramps[i].luma[ramp] - model.shows(sample, samples.background());
        }
    }
    float worst = 0;
    for (const auto& ramp : sums) {
        for (const float sum : ramp) worst = std::max(worst, std::abs(sum));
    }
    // Halved, because a ramp turns an error of position into one of value.
    return worst * parts / static_cast<float>(samples.ramps.size()) / 2;
}

// Signed errors are averaged, which cancels JPEG's noise, on each side of an even mix apart.
float band_misfit(const Model& model, std::size_t band, const std::vector<StripeColumn>& columns,
                  const Rgb& background) {
    std::array<float, 2> sums{};
    std::array<float, 2> counts{};
    for (const StripeColumn& column : columns) {
        const float weight = odd_weight(column, model.filter_space);
        const Model::Sample sample = model.sample(card::stripes.at(band), weight);
        const bool may_flip =
            model.cutoff && sample.alpha < 1 && std::abs(sample.alpha - *model.cutoff) < 0.05F;
        if (may_flip) continue;
        sums[weight < 0.5F ? 0 : 1] += column.luma[band] - model.shows(sample, background);
        counts[weight < 0.5F ? 0 : 1] += 1;
    }
    const float least_count = static_cast<float>(columns.size()) / 4;
    return std::max(std::abs(sums[0]) / std::max(counts[0], least_count),
                    std::abs(sums[1]) / std::max(counts[1], least_count));
}

// Keeps the models that fit about as well as the best. False, keeping all, if the best is not good enough.
bool narrow(std::vector<Model>& models, float tolerance,
            const std::function<float(const Model&)>& misfit_of) {
    std::vector<float> misfits(models.size());
    std::ranges::transform(models, misfits.begin(), misfit_of);
    const float best = *std::min_element(misfits.begin(), misfits.end());
    if (best > tolerance) return false;
    std::vector<Model> kept;
    for (std::size_t i = 0; i < models.size(); ++i) {
        if (misfits[i] <= best + margin) kept.push_back(models[i]);
    }
    models = std::move(kept);
    return true;
}

}  // namespace

// Where the white ramp, at alpha 1, meets its black gutter, straight filtering draws a bright line, unless a
// bleed has made those texels black. The black ramp is the control, and the stripes above give the mix.
FaintColor read_faint_color(const CardSamples& samples, const Model& model) {
    if (model.premultiply != Premultiply::off || std::abs(samples.x.step) < 0.99F) return FaintColor::unknown;
    const Rgb background = samples.background();
    float seen = 0;
    float if_kept = 0;
    for (const RampColumn& column : samples.ramp_starts) {
        const auto stripes = std::ranges::find(samples.stripes, column.texel, &StripeColumn::texel);
        if (stripes == samples.stripes.end()) continue;
        const auto mix = [&](std::uint8_t value) {
            return model.sample({.even = card::gray(value, 1), .odd = card::gray(0)},
                                odd_weight(*stripes, model.filter_space));
        };
        if (model.cutoff && std::abs(mix(0).alpha - *model.cutoff) < 0.1F) continue;
        if_kept += model.shows(mix(255), background) - model.shows(mix(0), background);
        seen += column.luma[0] - column.luma[1];
    }
    if (if_kept < 4 * patch_tolerance) return FaintColor::unknown;
    if (seen > 0.6F * if_kept) return FaintColor::kept;
    return seen < 0.25F * if_kept ? FaintColor::recolored : FaintColor::unknown;
}

Fit fit_models(const CardSamples& samples) {
    Fit fit;
    for (const Model& model : all_models()) fit.models.push_back(with_cutoff(model, samples));
    const auto flat_misfit = [&](const Model& model) {
        return std::max(patch_misfit(model, samples), ramp_misfit(model, samples));
    };
    if (!narrow(fit.models, patch_tolerance, flat_misfit)) return {};

    std::vector<StripeColumn> columns = mixed_columns(samples);
    // Unmixed columns still show hidden colour where it is never multiplied away.
    if (columns.empty()) columns = samples.stripes;
    const auto bands = [&](std::size_t begin, std::size_t end) {
        return [&, begin, end](const Model& model) {
            float worst = 0;
            for (std::size_t band = begin; band < end; ++band) {
                worst = std::max(worst, band_misfit(model, band, columns, samples.background()));
            }
            return worst;
        };
    };
    fit.opaque_stripes_explained = narrow(fit.models, stripe_tolerance, bands(0, card::opaque_stripes));
    fit.clear_stripes_explained =
        fit.opaque_stripes_explained &&
        narrow(fit.models, stripe_tolerance, bands(card::opaque_stripes, card::stripes.size()));
    // A cutoff near 1 leaves nothing to blend, and is far more often used without blending.
    std::stable_partition(fit.models.begin(), fit.models.end(),
                          [](const Model& model) { return model.cutoff && model.blend == BlendMode::off; });
    std::stable_partition(fit.models.begin(), fit.models.end(), std::mem_fn(&Model::sound));
    return fit;
}

}  // namespace fringe::probe
