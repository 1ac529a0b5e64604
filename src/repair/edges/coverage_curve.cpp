#include "repair/edges/coverage_curve.h"

namespace fringe {
namespace {

// How many average votes it takes to bend the curve at a knot.
constexpr float stiffness = 2;
// Sharp resizing filters push the texels just inside an edge this far from the backdrop.
constexpr float overshoot = 1.15F;
constexpr int solver_sweeps = 100;

}  // namespace

// Each function is zero at its last knot, where the texel is solid art, so that knot has no term.
std::array<CoverageCurve::Term, 7> CoverageCurve::terms_of(const MaskView& mask) const {
    std::array<Term, 7> terms{};
    const auto place = [&](int slot, int first, int count, float position) {
        const int knot = std::min(static_cast<int>(position), count - 1);
        const float after = std::min(position - static_cast<float>(knot), 1.0F);
        terms[slot] = {first + knot, 1 - after};
        if (knot + 1 < count) terms[slot + 1] = {first + knot + 1, after};
    };
    // The root spends more knots on faint texels, where an error in coverage matters most.
    place(0, 0, knots, std::sqrt(mask.alpha) * knots);
    place(2, knots, knots, mask.around * knots);
    place(4, 2 * knots, width_, std::max(mask.depth - 1, 0.0F));
    // An earlier repair may have mended the soft texels and left the opaque ones.
    terms[6] = {term_count - 1, mask.alpha < 1 && mask.around < 1 ? 1.0F : 0.0F};
    return terms;
}

CoverageCurve CoverageCurve::fit(std::span<const CoverageVote> votes, int width) {
    CoverageCurve curve;
    curve.width_ = width;
    std::array<std::array<float, term_count>, term_count> products{};
    std::array<float, term_count> moments{};
    float total = 1e-6F;
    for (const CoverageVote& vote : votes) {
        const std::array<Term, 7> terms = curve.terms_of(vote.mask);
        for (const Term& one : terms) {
            moments[one.index] += (1 - vote.share) * one.weight * vote.weight;
            for (const Term& other : terms)
                products[one.index][other.index] += one.weight * other.weight * vote.weight;
        }
        total += vote.weight;
    }
    // A spring joins each knot to the next, or to zero if it is its function's last.
    const float spring = stiffness * total / static_cast<float>(votes.size() + 1);
    for (int i = 0; i < term_count; ++i) {
        products[i][i] += spring;
        if (i + 1 == knots || i + 1 == 2 * knots || i + 1 >= 2 * knots + width) continue;
        products[i + 1][i + 1] += spring;
        products[i][i + 1] -= spring;
        products[i + 1][i] -= spring;
    }
    for (int sweep = 0; sweep < solver_sweeps; ++sweep) {
        for (int i = 0; i < term_count; ++i) {
            float missing = moments[i];
            for (int j = 0; j < term_count; ++j) missing -= products[i][j] * curve.backdrop_[j];
            curve.backdrop_[i] += missing / products[i][i];
        }
    }
    return curve;
}

float CoverageCurve::at(const MaskView& mask) const {
    float share = 1;
    for (const Term& term : terms_of(mask)) share -= backdrop_[term.index] * term.weight;
    return std::clamp(share, 0.0F, overshoot);
}

}  // namespace fringe
