// Recovers the art's colour at the soft texels of one box, from a known backdrop.
//
// Dividing by alpha multiplies noise too, so each texel is a Wiener estimate between its own
// quotient and the mean of its neighbours, each counted by how well it is known. The estimate is
// made for the three channels together: art mostly changes in brightness, so a channel that the
// backdrop swamps can follow the other two.
#pragma once

#include <glm/mat3x3.hpp>

#include "repair/edges/matte_fit.h"

namespace fringe {

// A matte, and how far to trust it.
struct ExactMatte {
    Matte matte;
    float texel_noise = 0;     // in code values, at any alpha
    float backdrop_noise = 0;  // likewise, but only as far as the backdrop shows
    glm::mat3 grain{0};        // covariance of the art's change from texel to texel, in code values
    ColorField art;            // its broad colour in the matte's space, for texels far from anything solid
};

ExactMatte plan_exact_matte(const Matte& matte, std::span<const EdgeSample> samples);

class MattePatch {
public:
    // `rounding` is the noise that the image's bit depth adds.
    MattePatch(const ExactMatte& model, TexelBox box, float rounding);

    // Texels that are not added, such as hidden ones, have no say.
    void add_known(Point place, Color code, float alpha);
    void add_mixed(Point place, Color code, float alpha);
    void solve();

    Color code_at(Point place) const { return mixer_.to_code(estimates_[slot(place)].color); }

private:
    struct Estimate {
        Color color{0};
        float trust = 0;  // 1 if certain
    };

    // Colours are in the matte's space.
    struct Unknown {
        int slot;
        Color quotient;
        Color noise;  // the quotient's error in each channel
        Color art{0};
        float trust = 0;
    };

    int slot(Point place) const { return (place.y - box_.low.y + 1) * stride_ + place.x - box_.low.x + 1; }
    Estimate neighbors_of(const Unknown& unknown) const;
    void update(const Unknown& unknown);

    const ExactMatte& model_;
    Mixer mixer_;
    TexelBox box_;
    int stride_;
    float texel_noise_;
    std::vector<Estimate> estimates_;  // with a border that nothing is known about
    std::vector<Unknown> unknowns_;
};

}  // namespace fringe
