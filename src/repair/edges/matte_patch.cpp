#include "repair/edges/matte_patch.h"

#include <glm/matrix.hpp>

namespace fringe {
namespace {

float trace(const glm::mat3& matrix) {
    return matrix[0][0] + matrix[1][1] + matrix[2][2];
}

glm::mat3 brightness_grain(float size) {
    return glm::outerProduct(Color(size), Color(size));
}

glm::mat3 measure_grain(const Verdict& verdict, std::span<const EdgeSample> samples) {
    float count = 16;  // of made-up samples, which decide only where little is solid
    glm::mat3 sum = brightness_grain(12 * code_value) * count;
    for (const EdgeSample& sample : samples) {
        sum += glm::outerProduct(sample.grain, sample.grain);
        if (sample.has_grain) ++count;
    }
    glm::mat3 grain = sum / count;
    if (verdict.ruling == Ruling::exact_matte) {
        // Edges can be busier than the solid parts.
        const float missing = verdict.matte.art_change * verdict.matte.art_change - trace(grain) / 3;
        grain += brightness_grain(std::sqrt(std::max(missing, 0.0F)));
    }
    return grain + glm::mat3(5 * code_value * code_value);
}

ColorField broad_art(const Matte& matte, std::span<const EdgeSample> samples) {
    const Mixer mixer(matte.space);
    std::vector<FieldSample> anchors;
    anchors.reserve(samples.size());
    for (const EdgeSample& sample : samples) {
        const float alpha = sample.alpha / sample.share;
        const Color backdrop = saturate(matte.backdrop.at(sample.place));
        const Color art = backdrop + (mixer.to_mix(sample.anchor) - backdrop) / alpha;
        anchors.push_back({sample.place, saturate(art), alpha * alpha});
    }
    ColorField field = ColorField::plane(anchors);
    for (std::size_t cells = 4; cells < samples.size() / 4 && field.cell_size() > 24; cells *= 4) {
        field = field.refined(anchors, 1);
    }
    return field;
}

}  // namespace

Remedy plan_remedy(const Verdict& verdict, std::span<const EdgeSample> samples) {
    // Cameras and codecs add a few code values at most; any more is detail in the backdrop.
    const float texel_noise = std::min(verdict.matte.noise, 3 * code_value);
    return {.matte = verdict.matte,
            .exponent = verdict.exponent,
            .texel_noise = texel_noise,
            .backdrop_noise = verdict.matte.noise - texel_noise,
            .alpha_error = verdict.ruling == Ruling::rough_matte ? 0.15F : 0.0F,
            .grain = measure_grain(verdict, samples),
            .art = broad_art(verdict.matte, samples)};
}

Patch::Patch(const Remedy& remedy, Box box, float rounding)
    : remedy_(remedy),
      mixer_(remedy.matte.space),
      box_(box),
      stride_(box.high.x - box.low.x + 2),
      texel_noise_(std::max(remedy.texel_noise, rounding)),
      estimates_(stride_ * (box.high.y - box.low.y + 2)) {}

void Patch::add_known(Point place, Color code, float alpha) {
    estimates_[slot(place)] = {mixer_.to_mix(code), alpha * alpha};
}

void Patch::add_mixed(Point place, Color code, float alpha) {
    const float share = remedy_.exponent == 1 ? alpha : std::max(std::pow(alpha, remedy_.exponent), 1e-3F);
    const float least = std::min(share, alpha);
    const Color mixed = mixer_.to_mix(code);
    const Color backdrop = saturate(remedy_.matte.backdrop.at(place));
    Color noise = mixer_.slope(mixed) * texel_noise_;
    if (remedy_.backdrop_noise > 0) noise += mixer_.slope(backdrop) * (remedy_.backdrop_noise * (1 - least));
    Unknown unknown{.slot = slot(place),
                    .quotient = backdrop + (mixed - backdrop) * (1 / share),
                    .noise = noise * (1 / least)};
    const Color first = saturate(unknown.quotient);
    // A quotient that is good to about a code value needs no help, and most are.
    if (remedy_.alpha_error == 0 && largest(unknown.noise - 1.5F * code_value * mixer_.slope(first)) < 0) {
        estimates_[unknown.slot] = {first, 1};
        return;
    }
    unknown.art = saturate(remedy_.art.at(place));
    unknown.slip = (unknown.art - backdrop) * (remedy_.alpha_error * 4 * (1 - least) / std::sqrt(least));
    const Color doubt = (unknown.noise + glm::abs(unknown.slip)) / mixer_.slope(glm::min(first, unknown.art));
    unknown.trust = 1 / (1 + 0.5F * glm::dot(doubt, doubt) / trace(remedy_.grain));
    estimates_[unknown.slot] = {first, unknown.trust};
    unknowns_.push_back(unknown);
}

// Down and then up, so that solid colour reaches doubtful texels on every side of it.
void Patch::solve() {
    for (const Unknown& unknown : unknowns_) update(unknown);
    for (auto unknown = unknowns_.rbegin(); unknown != unknowns_.rend(); ++unknown) {
        if (unknown->trust < 0.9F) update(*unknown);
    }
}

Patch::Estimate Patch::neighbors_of(const Unknown& unknown) const {
    float support = 0.002F;
    Color sum = unknown.art * support;
    const auto gather = [&](int offset, float weight) {
        const Estimate& neighbor = estimates_[unknown.slot + offset];
        sum += neighbor.color * (neighbor.trust * weight);
        support += neighbor.trust * weight;
    };
    for (const int side : {-1, 1, -stride_, stride_}) gather(side, 0.2F);
    for (const int corner : {-stride_ - 1, -stride_ + 1, stride_ - 1, stride_ + 1}) gather(corner, 0.05F);
    return {sum / support, support};
}

void Patch::update(const Unknown& unknown) {
    const Estimate prior = neighbors_of(unknown);
    // Dividing by the slope puts errors in code values, where the grain was measured.
    const Color slope = mixer_.slope(prior.color);
    const Color noise = unknown.noise / slope;
    const Color slip = unknown.slip / slope;
    const glm::mat3 grain = remedy_.grain * (0.25F / (prior.trust + 0.1F));
    glm::mat3 spread = grain + glm::outerProduct(slip, slip);
    for (int channel = 0; channel < 3; ++channel) spread[channel][channel] += noise[channel] * noise[channel];

    const Color surprise = (unknown.quotient - prior.color) / slope;
    const Color move = grain * (glm::inverse(spread) * surprise);
    estimates_[unknown.slot] = {saturate(prior.color + move * slope),
                                glm::mix(unknown.trust, 1.0F, 0.4F * prior.trust)};
}

}  // namespace fringe
