// Finds the backdrop that best explains a set of edge samples, whether or not there is one.
#pragma once

#include "repair/edges/matte_edges.h"

namespace fringe {

// Cameras and codecs add a few code values at most; any more is detail in the backdrop.
inline constexpr float camera_noise = 3 * code_value;

struct Matte {
    MixSpace space = MixSpace::encoded;
    ColorField backdrop;   // in `space`
    float noise = 0;       // how far a nearly clear texel's code values stray from the mix
    float art_change = 0;  // and how far the art differs between a texel and its anchor
};

// Tries both spaces, and a backdrop that is constant, a gradient, or as detailed as the samples
// bear out. `samples` must not be empty.
Matte fit_matte(std::span<const EdgeSample> samples);
Matte fit_matte(std::span<const EdgeSample> samples, MixSpace space);

// In code values.
Color mean_backdrop(const Matte& matte, std::span<const EdgeSample> samples);

// The code values that this matte gives the sample's texel.
inline Color predict(const Matte& matte, const Mixer& mixer, const EdgeSample& sample) {
    const Color backdrop = saturate(matte.backdrop.at(sample.place));
    return mixer.to_code(glm::mix(backdrop, mixer.to_mix(sample.anchor), sample.share));
}

// The mean difference between the samples and what the matte predicts.
float matte_error(const Matte& matte, std::span<const EdgeSample> samples);

}  // namespace fringe
