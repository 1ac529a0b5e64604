#include "repair/edges/matte_fit.h"

#include <glm/vector_relational.hpp>

#include <numeric>

#include "core/parallel.h"

namespace fringe {
namespace {

constexpr float rounding_noise = 0.3F * code_value;
constexpr float median_to_sigma = 1.3F;  // of the mean of three channels' absolute errors
constexpr float smallest_cell = 8;       // any finer, and the backdrop would soak up the art
constexpr int most_levels = 8;

// A sample's error has two parts: noise, and the art's own change between texel and anchor,
// which shows only as far as the texel is opaque.
struct Scatter {
    float noise = 3 * code_value;
    float art = 20 * code_value;

    float variance(float alpha) const {
        return noise * noise + rounding_noise * rounding_noise + alpha * alpha * art * art;
    }
};

std::vector<float> errors_of(const Matte& matte, std::span<const EdgeSample> samples) {
    const Mixer mixer(matte.space);
    std::vector<float> errors(samples.size());
    for (std::size_t i = 0; i < samples.size(); ++i) {
        errors[i] = mean_of(glm::abs(samples[i].color - predict(matte, mixer, samples[i])));
    }
    return errors;
}

float mean_error(std::span<const float> errors) {
    return std::reduce(errors.begin(), errors.end()) / static_cast<float>(errors.size());
}

// For choosing between mattes. Faint texels count for more, as the art's own changes hardly reach them.
float misfit(std::span<const EdgeSample> samples, std::span<const float> errors) {
    float sum = 0;
    for (std::size_t i = 0; i < samples.size(); ++i) sum += errors[i] / (0.1F + samples[i].alpha);
    return sum;
}

Scatter measure_scatter(std::span<const EdgeSample> samples, std::span<const float> errors, float faint) {
    std::vector<float> faint_errors;
    std::vector<float> other_errors;
    for (std::size_t i = 0; i < samples.size(); ++i) {
        if (samples[i].alpha <= faint) {
            faint_errors.push_back(errors[i]);
        } else {
            other_errors.push_back(errors[i] / samples[i].alpha);
        }
    }
    return {median_to_sigma * quantile(faint_errors, 0.5F),
            std::max(median_to_sigma * quantile(other_errors, 0.5F), 4 * code_value)};
}

// Fits in one space, by iteratively reweighted least squares.
class Fit {
public:
    Fit(std::span<const EdgeSample> samples, MixSpace space) : samples_(samples) {
        std::vector<float> alphas(samples.size());
        std::ranges::transform(samples, alphas.begin(), &EdgeSample::alpha);
        faint_ = std::max(quantile(alphas, 0.1F), 6 * code_value);
        matte_.space = space;
        const Mixer mixer(space);
        votes_.reserve(samples.size());
        for (const EdgeSample& sample : samples) {
            const Color behind = mixer.to_mix(sample.color) - sample.share * mixer.to_mix(sample.anchor);
            votes_.push_back({sample.place, behind / (1 - sample.share), 0});
        }
        errors_.assign(samples.size(), 0);
        for (int round = 0; round < 3; ++round) {
            reweigh();
            adopt(ColorField(mean_value(votes_)));
        }
        try_pure_channels();
        // No detail will rescue a backdrop that does worse than none at all, as with any clean art.
        if (mean_error(errors_) < 1.1F * edge_drift(samples)) try_varying();
    }

    const Matte& matte() const { return matte_; }
    const std::vector<float>& errors() const { return errors_; }

private:
    void adopt(ColorField backdrop) {
        matte_.backdrop = std::move(backdrop);
        errors_ = errors_of(matte_, samples_);
        scatter_ = measure_scatter(samples_, errors_, faint_);
        matte_.noise = scatter_.noise;
        matte_.art_change = scatter_.art;
    }

    // Cauchy weights: a stray texel of another colour has almost no say.
    void reweigh() {
        for (std::size_t i = 0; i < samples_.size(); ++i) {
            const float open = 1 - samples_[i].share;
            votes_[i].weight =
                open * open / (scatter_.variance(samples_[i].alpha) + errors_[i] * errors_[i] / 6);
        }
    }

    // Black, white and key colours are far likelier than their neighbours, so they win a close contest.
    void try_pure_channels() {
        const Color fitted = matte_.backdrop.at({});
        const Color pure = glm::round(saturate(fitted));
        const Color rounded = glm::mix(fitted, pure, glm::lessThan(glm::abs(fitted - pure), Color(0.03F)));
        if (rounded == fitted) return;
        const Matte rival{matte_.space, ColorField(rounded)};
        if (misfit(samples_, errors_of(rival, samples_)) < 1.05F * misfit(samples_, errors_))
            adopt(rival.backdrop);
    }

    // More detail is kept only if it predicts samples that it was not fitted to.
    void try_varying() {
        if (samples_.size() < 48 || scatter_.noise < code_value) return;
        std::vector<FieldSample> fitted;
        std::vector<FieldSample> held_out;
        for (std::size_t i = 0; i < votes_.size(); ++i) (i % 4 == 0 ? held_out : fitted).push_back(votes_[i]);
        const auto miss = [&](const ColorField& field) {
            float sum = 0;
            for (const FieldSample& vote : held_out) {
                sum += mean_of(glm::abs(vote.value - field.at(vote.place))) * std::sqrt(vote.weight);
            }
            return sum;
        };

        const float margin = 0.95F - 1 / std::sqrt(static_cast<float>(samples_.size()));
        float to_beat = margin * miss(matte_.backdrop);
        int best_level = -1;
        ColorField field = ColorField::plane(fitted);
        for (int level = 0; level <= std::min(best_level + 4, most_levels); ++level) {
            if (level > 0 && field.cell_size() < 2 * smallest_cell) break;
            if (level > 0) field = field.refined(fitted, inertia());
            if (const float missed = miss(field); missed < to_beat) {
                to_beat = 0.97F * missed;
                best_level = level;
            }
        }
        // The second round has the weights that the first round's smaller errors call for.
        for (int round = 0; round < 2 && best_level >= 0; ++round) {
            reweigh();
            field = ColorField::plane(votes_);
            for (int level = 0; level < best_level; ++level) field = field.refined(votes_, inertia());
            adopt(field);
        }
    }

    float inertia() const { return 0.5F / scatter_.variance(0); }

    std::span<const EdgeSample> samples_;
    float faint_;
    Matte matte_;
    Scatter scatter_;
    std::vector<FieldSample> votes_;  // the backdrop that each sample alone implies
    std::vector<float> errors_;
};

}  // namespace

float matte_error(const Matte& matte, std::span<const EdgeSample> samples) {
    return mean_error(errors_of(matte, samples));
}

Color mean_backdrop(const Matte& matte, std::span<const EdgeSample> samples) {
    const Mixer mixer(matte.space);
    return mean_over(
        samples, [&](const EdgeSample& sample) { return mixer.to_code(matte.backdrop.at(sample.place)); });
}

Matte fit_matte(std::span<const EdgeSample> samples, MixSpace space) {
    return Fit(samples, space).matte();
}

Matte fit_matte(std::span<const EdgeSample> samples) {
    std::array<Matte, 2> mattes;
    std::array<float, 2> misfits{};
    parallel_for(2, 1, [&](int begin, int end) {
        for (int i = begin; i < end; ++i) {
            const Fit fit(samples, i == 0 ? MixSpace::encoded : MixSpace::linear);
            mattes[i] = fit.matte();
            misfits[i] = misfit(samples, fit.errors());
        }
    });
    return mattes[misfits[0] <= misfits[1] ? 0 : 1];
}

}  // namespace fringe
