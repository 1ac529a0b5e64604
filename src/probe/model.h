// The ways in which software may take a texel to the screen, and what each would show.
#pragma once

#include <optional>
#include <vector>

#include "pipeline/pipeline.h"
#include "probe/probe.h"
#include "probe/samples.h"

namespace fringe::probe {

struct Model {
    Space filter_space = Space::encoded;
    Space blend_space = Space::encoded;
    Premultiply premultiply = Premultiply::off;
    ShaderAlpha shader = ShaderAlpha::plain;
    BlendMode blend = BlendMode::straight;  // straight, premultiplied or off
    HiddenColor hidden = HiddenColor::kept;
    std::optional<float> cutoff;

    // A gray texel, or the mix of two with `weight` on the second, as the sampler returns it.
    struct Sample {
        float value, alpha;
    };
    Sample sample(Rgba8 texel) const;
    Sample sample(const card::Stripes& band, float weight) const;
    // The luma that reaches the screen.
    float shows(Sample sample, const Rgb& background) const;

    int multiplications() const;
    bool wrong_order() const;
    // Free of mistakes, though not of halos.
    bool sound() const;
    Reading reading() const;

    // No pane filters code values and then blends linear light; that gets the pane that blends alike.
    bool has_pane() const;
    Pipeline pane() const;
};

// Without cutoffs. The plainer of two models that may look alike comes first.
std::vector<Model> all_models();

}  // namespace fringe::probe
