#include "repair/edges/matte_patch.h"

#include <glm/matrix.hpp>

namespace fringe {
namespace {

float trace(const glm::mat3& matrix) {
    return matrix[0][0] + matrix[1][1] + matrix[2][2];
}

glm::mat3 measure_grain(const Matte& matte, std::span<const EdgeSample> samples) {
    const glm::mat3 grain = art_grain(samples);
    // Edges can be busier than the solid parts, in brightness.
    const float missing = std::max(matte.art_change * matte.art_change - trace(grain) / 3, 0.0F);
    return grain + missing + glm::mat3(5 * code_value * code_value);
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
    return ColorField::broad(anchors);
}

}  // namespace

ExactMatte plan_exact_matte(const Matte& matte, std::span<const EdgeSample> samples) {
    const float texel_noise = std::min(matte.noise, camera_noise);
    return {.matte = matte,
            .texel_noise = texel_noise,
            .backdrop_noise = matte.noise - texel_noise,
            .grain = measure_grain(matte, samples),
            .art = broad_art(matte, samples)};
}

MattePatch::MattePatch(const ExactMatte& model, TexelBox box, float rounding)
    : model_(model),
      mixer_(model.matte.space),
      box_(box),
      stride_(box.high.x - box.low.x + 2),
      texel_noise_(std::max(model.texel_noise, rounding)),
      estimates_(stride_ * (box.high.y - box.low.y + 2)) {}

void MattePatch::add_known(Point place, Color code, float alpha) {
    estimates_[slot(place)] = {mixer_.to_mix(code), alpha * alpha};
}

void MattePatch::add_mixed(Point place, Color code, float alpha) {
    const Color mixed = mixer_.to_mix(code);
    const Color backdrop = saturate(model_.matte.backdrop.at(place));
    Color noise = mixer_.slope(mixed) * texel_noise_;
    if (model_.backdrop_noise > 0) noise += mixer_.slope(backdrop) * (model_.backdrop_noise * (1 - alpha));
    Unknown unknown{.slot = slot(place),
                    .quotient = backdrop + (mixed - backdrop) * (1 / alpha),
                    .noise = noise * (1 / alpha)};
    const Color first = saturate(unknown.quotient);
    // A quotient that is good to about a code value needs no help, and most are.
    if (largest(unknown.noise - 1.5F * code_value * mixer_.slope(first)) < 0) {
        estimates_[unknown.slot] = {first, 1};
        return;
    }
    unknown.art = saturate(model_.art.at(place));
    const Color doubt = unknown.noise / mixer_.slope(glm::min(first, unknown.art));
    unknown.trust = 1 / (1 + 0.5F * glm::dot(doubt, doubt) / trace(model_.grain));
    estimates_[unknown.slot] = {first, unknown.trust};
    unknowns_.push_back(unknown);
}

// Down and then up, so that solid colour reaches doubtful texels on every side of it.
void MattePatch::solve() {
    for (const Unknown& unknown : unknowns_) update(unknown);
    for (auto unknown = unknowns_.rbegin(); unknown != unknowns_.rend(); ++unknown) {
        if (unknown->trust < 0.9F) update(*unknown);
    }
}

MattePatch::Estimate MattePatch::neighbors_of(const Unknown& unknown) const {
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

void MattePatch::update(const Unknown& unknown) {
    const Estimate prior = neighbors_of(unknown);
    // Dividing by the slope puts errors in code values, where the grain was measured.
    const Color slope = mixer_.slope(prior.color);
    const Color noise = unknown.noise / slope;
    const glm::mat3 grain = model_.grain * (0.25F / (prior.trust + 0.1F));
    glm::mat3 spread = grain;
    for (int channel = 0; channel < 3; ++channel) spread[channel][channel] += noise[channel] * noise[channel];

    const Color surprise = (unknown.quotient - prior.color) / slope;
    const Color move = grain * (glm::inverse(spread) * surprise);
    estimates_[unknown.slot] = {saturate(prior.color + move * slope),
                                glm::mix(unknown.trust, 1.0F, 0.4F * prior.trust)};
}

}  // namespace fringe
