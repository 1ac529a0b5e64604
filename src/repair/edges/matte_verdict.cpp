#include "repair/edges/matte_verdict.h"

namespace fringe {
namespace {

constexpr std::size_t least_samples = 12;

// Least squares for y = offset + slope * x, with an offset for each channel.
class Line {
public:
    void add(Color x, Color y, float weight = 1) {
        weight_ += weight;
        x_ += x * weight;
        y_ += y * weight;
        xx_ += glm::dot(x, x) * weight;
        xy_ += glm::dot(x, y) * weight;
    }

    // 0 if x hardly varies.
    float slope() const {
        const double spread = xx_ - glm::dot(x_, x_) / weight_;
        return spread > 1e-4 * weight_ ? static_cast<float>((xy_ - glm::dot(x_, y_) / weight_) / spread) : 0;
    }
    Color offset() const { return (y_ - x_ * double{slope()}) / weight_; }

private:
    double weight_ = 1e-30;
    glm::dvec3 x_{0};
    glm::dvec3 y_{0};
    double xx_ = 0;
    double xy_ = 0;
};

template <class Measure>
auto mean_over(std::span<const EdgeSample> samples, Measure measure) {
    decltype(measure(samples[0])) sum(0);
    for (const EdgeSample& sample : samples) sum += measure(sample);
    return sum / static_cast<float>(samples.size());
}

// The error of the best account in which alpha plays no part. That covers clean edges (the anchor's
// colour), outlines (one colour) and shading (a darker or paler anchor).
float error_ignoring_alpha(std::span<const EdgeSample> samples) {
    Line line;
    for (const EdgeSample& sample : samples) line.add(sample.anchor, sample.color);
    const Color offset = line.offset();
    const float slope = line.slope();
    return mean_over(samples, [&](const EdgeSample& sample) {
        return mean_of(glm::abs(sample.color - offset - slope * sample.anchor));
    });
}

float outer_rise(std::span<const EdgeSample> samples, const Matte& matte) {
    const Mixer mixer(matte.space);
    Line line;
    for (const EdgeSample& sample : samples) {
        if (sample.share > 0.55F) continue;
        const Color backdrop = saturate(matte.backdrop.at(sample.place));
        const Color way = mixer.to_mix(sample.anchor) - backdrop;
        const float length = glm::dot(way, way) + 1e-6F;
        const float covered = glm::dot(mixer.to_mix(sample.color) - backdrop, way) / length;
        line.add(Color(sample.share), Color(covered), length);
    }
    return line.slope();
}

// Of the outer texels that a matte would have tinted noticeably with the art, the share that show none
// of it. Around a glow or a shadow that is most of them.
float untinted_share(std::span<const EdgeSample> samples, const Matte& matte) {
    const Mixer mixer(matte.space);
    float due = 4;  // a handful proves nothing
    float untinted = 0;
    for (const EdgeSample& sample : samples) {
        if (sample.share > 0.4F) continue;
        const Color backdrop = mixer.to_code(matte.backdrop.at(sample.place));
        const float expected = largest(glm::abs(predict(matte, mixer, sample) - backdrop));
        if (expected < 4 * code_value + 2 * matte.noise) continue;
        ++due;
        if (largest(glm::abs(sample.color - backdrop)) < 0.06F * expected + code_value + matte.noise)
            ++untinted;
    }
    return untinted / due;
}

// What the edges are like, and how the backdrop stands against the art.
struct Setting {
    float contrast;  // between a sample's backdrop and its anchor, on average
    float shift;     // between the mean backdrop and the mean anchor
    bool pale;       // the backdrop is the brighter
    bool plain;      // it is black or white
    float width;
    bool opaque;  // some slopes end on something nearly opaque
    bool deep;    // most slopes end on something thick and opaque
    bool cliff;   // most end in one steep step
    bool varied;  // the art has more than one colour
    float grain;
    float untinted;
};

Setting measure_setting(std::span<const EdgeSample> samples, const Verdict& verdict) {
    const Color backdrop = verdict.mean_backdrop;
    const auto mean = [&](auto measure) { return mean_over(samples, measure); };
    const Color art = mean([](const EdgeSample& s) { return s.anchor; });
    return {
        .contrast = backdrop_contrast(verdict.matte, samples),
        .shift = largest(glm::abs(backdrop - art)),
        .pale = largest(backdrop - art) > largest(art - backdrop),
        .plain = largest(backdrop) < 3 * code_value || largest(1.0F - backdrop) < 3 * code_value,
        .width = mean([](const EdgeSample& s) { return static_cast<float>(s.width); }),
        .opaque = mean([](const EdgeSample& s) { return s.alpha > 0.95F * s.share ? 1.0F : 0.0F; }) > 0.05F,
        .deep = mean([](const EdgeSample& s) { return s.deep ? 1.0F : 0.0F; }) > 0.5F,
        .cliff = mean([](const EdgeSample& s) { return s.cliff ? 1.0F : 0.0F; }) > 0.4F,
        .varied =
            mean([&](const EdgeSample& s) { return largest(glm::abs(s.anchor - art)); }) > 8 * code_value,
        .grain = mean([](const EdgeSample& s) { return mean_of(glm::abs(s.grain)); }) /
                 mean([](const EdgeSample& s) { return s.has_grain ? 1.0F : 1e-3F; }),
        .untinted = untinted_share(samples, verdict.matte)};
}

bool is_flawless(const Verdict& verdict) {
    return verdict.error < 0.15F * verdict.drift && verdict.error < 0.22F * verdict.rival;
}

// A matte made by software: the mix holds closely at every alpha.
bool is_exact(const Verdict& verdict, const Setting& setting, float luck) {
    if (is_flawless(verdict)) return true;
    return verdict.error < (0.36F - luck / 8) * verdict.drift &&
           verdict.error < (0.85F - luck / 2) * verdict.rival &&
           std::abs(verdict.rise - 1) < (setting.pale ? 0.35F : 0.25F) && setting.untinted < 0.12F &&
           verdict.matte.noise < std::max(4 * code_value, 0.05F * setting.contrast);
}

// A photograph's mask follows the true coverage only roughly. Only grainy art on a pale backdrop gets
// this allowance: roughly dark edges, and pale ones around flat colour, are what artists draw on purpose.
bool is_rough(const Verdict& verdict, const Setting& setting, float luck) {
    return setting.pale && setting.shift > least_contrast && setting.width < 6 && verdict.rise > 0.45F &&
           setting.grain > 0.35F * verdict.error && verdict.error < (0.78F - luck) * verdict.drift &&
           verdict.error < (0.95F - luck) * verdict.rival;
}

// Smoke and glows change colour as they fade, just as a matte does. So the wider the slope, the more
// it needs a solid body behind it, and colours that a gradient tool would not have drawn.
bool may_be_painted(const Verdict& verdict, const Setting& setting) {
    if (setting.width < 6 && setting.opaque) return false;
    // A long slope up to a crisp edge is something soft lying behind the art.
    if (setting.cliff && !is_flawless(verdict) && setting.width >= 6) return true;
    const bool unlike_gradient = setting.plain || (setting.varied && (setting.deep || is_flawless(verdict)));
    if (setting.width < 6) return !(setting.plain || is_flawless(verdict));
    return setting.width < 12 ? !(setting.deep || unlike_gradient) : !(setting.deep && unlike_gradient);
}

Ruling rule(const Verdict& verdict, const Setting& setting, std::size_t count) {
    // A backdrop much like the art makes no halo, and cannot be told from the art's own shading.
    if (setting.contrast < (setting.plain || is_flawless(verdict) ? 10 * code_value : least_contrast))
        return Ruling::clean;
    const float luck = 3 / std::sqrt(static_cast<float>(count));  // few samples fit anything
    if (may_be_painted(verdict, setting)) return Ruling::deliberate;
    if (is_exact(verdict, setting, luck)) return Ruling::exact_matte;
    if (setting.untinted > 0.4F) return Ruling::deliberate;
    if (is_rough(verdict, setting, luck)) return Ruling::rough_matte;
    if (setting.shift < least_contrast) return Ruling::clean;
    const bool like_a_photo =
        setting.pale && verdict.rise > 0.45F && setting.width < 6 && setting.grain > 0.35F * verdict.error;
    // Resizing weighs by alpha, which leaves a matte's trend but not its proportions.
    const bool like_a_resized_matte =
        setting.pale && setting.width < 6 && verdict.rise > 0.3F && verdict.error < 0.85F * verdict.rival;
    return (like_a_photo && count > 500) || like_a_resized_matte ? Ruling::uneven : Ruling::deliberate;
}

// A mask that was shrunk, grown or sharpened bends alpha away from the true coverage.
float fit_exponent(const Matte& matte, std::span<const EdgeSample> samples) {
    const std::size_t stride = samples.size() / 1500 + 1;
    std::pair best(1e9F, 1.0F);
    for (const float exponent : {0.5F, 0.7F, 1.0F, 1.25F, 1.5F, 1.8F, 2.2F, 2.7F, 3.3F}) {
        std::vector<EdgeSample> bent;
        for (std::size_t i = 0; i < samples.size(); i += stride) {
            bent.push_back(samples[i]);
            bent.back().share = std::pow(samples[i].share, exponent);
        }
        best = std::min(best, {matte_error(matte, bent), exponent});
    }
    return best.second;
}

}  // namespace

Verdict judge_edges(std::span<const EdgeSample> samples) {
    Verdict verdict;
    if (samples.size() < least_samples) return verdict;
    verdict.ruling = Ruling::clean;
    verdict.drift = edge_drift(samples);
    if (verdict.drift < 2 * code_value) return verdict;

    verdict.matte = fit_matte(samples);
    const Mixer mixer(verdict.matte.space);
    verdict.mean_backdrop = mean_over(samples, [&](const EdgeSample& sample) {
        return mixer.to_code(verdict.matte.backdrop.at(sample.place));
    });
    verdict.error = matte_error(verdict.matte, samples);
    verdict.rival = error_ignoring_alpha(samples);
    verdict.rise = outer_rise(samples, verdict.matte);
    verdict.ruling = rule(verdict, measure_setting(samples, verdict), samples.size());
    if (verdict.ruling == Ruling::rough_matte) verdict.exponent = fit_exponent(verdict.matte, samples);
    return verdict;
}

float backdrop_contrast(const Matte& matte, std::span<const EdgeSample> samples) {
    const Mixer mixer(matte.space);
    return mean_over(samples, [&](const EdgeSample& sample) {
        return largest(glm::abs(mixer.to_code(matte.backdrop.at(sample.place)) - sample.anchor));
    });
}

}  // namespace fringe
