// How much of a texel is art, learned from a picture's own colours as a function of what its mask says.
#pragma once

#include <span>

#include "repair/edges/mask_shape.h"

namespace fringe {

struct CoverageVote {
    MaskView mask;
    float share;  // of art in the texel; the rest is backdrop
    float weight = 1;
};

// A sum of piecewise linear functions, one of each of the mask's three measures.
class CoverageCurve {
public:
    // Least squares. Where there are no votes it runs on smoothly, and past `width` it is all art.
    static CoverageCurve fit(std::span<const CoverageVote> votes, int width);

    float at(const MaskView& mask) const;

private:
    static constexpr int knots = 7;  // of alpha, and of its blur
    static constexpr int term_count = 2 * knots + widest_rim + 1;

    struct Term {
        int index;
        float weight;
    };
    std::array<Term, 7> terms_of(const MaskView& mask) const;

    int width_ = 1;
    std::array<float, term_count> backdrop_{};  // each term's part in the share that is not art
};

}  // namespace fringe
