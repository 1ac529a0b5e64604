// Recovers the art's colour in one box without trusting alpha. After Chuang, Curless, Salesin and Szeliski,
// "A Bayesian Approach to Digital Matting".
//
// A texel's art is taken to be like its neighbours', give or take the colours that occur nearby. Each of a
// dozen coverages is weighed by how well it then explains the texel, and by how likely the mask makes it.
// Whatever the backdrop cannot account for stays in the result, which is what keeps the art's grain.
#pragma once

#include <glm/vec4.hpp>

#include "repair/edges/rim_fit.h"

namespace fringe {

class RimPatch {
public:
    // A mask closes over small gaps, so backdrop turns up as far as this past the rim.
    static constexpr int pocket_depth = 6;

    // Colours are in the model's space.
    struct Unknown {
        Point place;
        float expected;  // coverage, and its spread
        float spread;
        float stray;  // the chance that the mask says nothing about this texel
        Color backdrop;
        Color mixed;
        glm::mat3 noise;
        float share = 1;       // the coverage found
        float likelihood = 1;  // the density of the texel's code values under the model
    };

    // Texels are unknown up to `depth` past the rim.
    RimPatch(const RimModel& model, const StraightImage& image, const MaskShape& mask, TexelBox box,
             int depth = pocket_depth);

    void solve(int rounds);

    std::span<const Unknown> unknowns() const { return unknowns_; }
    Color code_at(Point place) const { return estimates_[slot(place)].code; }

private:
    struct Estimate {
        Color code{0};
        float trust = 0;  // 1 if it is solid art
    };
    // The colours of the art around one cell, in code values.
    struct Palette {
        Color mean;
        glm::mat3 covariance;
    };

    int slot(Point place) const { return (place.y - box_.low.y + 1) * stride_ + place.x - box_.low.x + 1; }
    void add_unknown(Point place, const MaskView& mask);
    Color backdrop_near(Point place) const;
    void undo_smear(Unknown& unknown, Color& code) const;
    void gather_palettes();
    void update(Unknown& unknown);

    const RimModel& model_;
    Mixer mixer_;
    TexelBox box_;
    int stride_;
    Point cells_;
    std::vector<Estimate> estimates_;  // with a border that nothing is known about
    std::vector<float> expected_;      // coverage, in the same slots
    std::vector<glm::vec4>
        backdrops_;  // what each texel shows of the backdrop, times the last channel: how clearly
    std::vector<Palette> palettes_;
    std::vector<Unknown> unknowns_;  // from the inside out
};

}  // namespace fringe
