#include "repair/edges/unmatte.h"

#include <algorithm>

#include "core/parallel.h"
#include "core/srgb.h"

namespace fringe {
namespace {

template <class Sample>
void unmatte_texel(Rgba<Sample>& texel, Rgba8 backdrop, MixSpace space) {
    const float alpha = to_unit(texel.a);
    for (int channel = 0; channel < 3; ++channel) {
        float mixed = to_unit(texel[channel]);
        float behind = to_unit(backdrop[channel]);
        if (space == MixSpace::linear) {
            mixed = srgb_decode(mixed);
            behind = srgb_decode(behind);
        }
        const float clean = std::clamp(behind + (mixed - behind) / alpha, 0.0F, 1.0F);
        texel[channel] = from_unit<Sample>(space == MixSpace::linear ? srgb_encode(clean) : clean);
    }
}

template <class Sample>
void unmatte_image(Straight<Sample>& image, Rgba8 backdrop, MixSpace space) {
    parallel_for(image.height(), 32, [&](int begin, int end) {
        for (int y = begin; y < end; ++y) {
            for (Rgba<Sample>& texel : image.row(y)) {
                if (texel.a != 0 && texel.a != full_scale<Sample>) unmatte_texel(texel, backdrop, space);
            }
        }
    });
}

}  // namespace

void unmatte(StraightImage& image, Rgba8 backdrop, MixSpace space) {
    std::visit([&](auto& held) { unmatte_image(held, backdrop, space); }, image);
}

}  // namespace fringe
