// What a mask says about where the art ends. In a rough cutout that is only a hint.
#pragma once

#include "repair/edges/matte_regions.h"

namespace fringe {

// How far into the art a rim is looked for, in texels.
inline constexpr int widest_rim = 8;

// The mask as seen from one texel.
struct MaskView {
    float alpha = 1;
    float around = 1;  // alpha blurred over the texel's neighbours, which places a hard edge within a texel
    float depth = 0;   // texels to the nearest that is less than half covered; at most twice widest_rim

    bool is_outermost_opaque() const { return alpha == 1 && around < 1; }
};

// The picture's border is no outline.
class MaskShape {
public:
    explicit MaskShape(const AlphaPlane& alpha);

    const AlphaPlane& alpha() const { return alpha_; }
    float depth(Point place) const { return static_cast<float>(thirds_[index(place)]) / 3; }
    MaskView at(Point place) const;

    // The neighbour that lies furthest into the art; `place` itself on a ridge.
    Point inward(Point place) const;

private:
    int index(Point place) const { return place.y * alpha_.width + place.x; }

    const AlphaPlane& alpha_;
    std::vector<std::uint8_t> thirds_;
};

// Sides first, so that a tie goes to the nearer texel.
inline constexpr std::array<Point, 8> neighbor_steps{
    {{1, 0}, {-1, 0}, {0, 1}, {0, -1}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}}};

}  // namespace fringe
