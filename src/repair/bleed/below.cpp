#include "repair/bleed/below.h"

namespace fringe {

void bleed_below(StraightImage& image, int threshold, const BleedOptions& options) {
    if (threshold <= 1 || options.distance == 0) return bleed(image, options);
    std::visit(
        [&]<class Sample>(Straight<Sample>& held) {
            std::vector<Sample> alphas;
            alphas.reserve(held.texels().size());
            for (Rgba<Sample>& texel : held.texels()) {
                alphas.push_back(texel.a);
                if (texel.a < threshold * (full_scale<Sample> / 255)) texel.a = 0;
            }
            bleed(image, options);
            for (std::size_t i = 0; i < alphas.size(); ++i) held.texels()[i].a = alphas[i];
        },
        image);
}

}  // namespace fringe
