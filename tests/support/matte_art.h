// Pictures whose true colours are known, for the tests of unmatting and diagnosis.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <random>

#include "core/srgb.h"
#include "repair/edges/unmatte.h"

namespace fringe::test {

using Tint = std::array<float, 3>;
using Paint = std::function<Tint(float x, float y)>;
using Cover = std::function<float(float x, float y)>;

inline constexpr Tint black_tint{0, 0, 0};
inline constexpr Tint white_tint{1, 1, 1};
inline constexpr Tint sky_tint{135 / 255.0F, 184 / 255.0F, 235 / 255.0F};

inline Paint flat(Tint tint) {
    return [=](float, float) { return tint; };
}

inline Tint mottled(float x, float y) {
    const float light = std::sin(x * 0.5F) * std::cos(y * 0.37F);
    return {0.4F + 0.08F * light + 0.1F * std::sin(y * 0.06F), 0.55F + 0.1F * light, 0.15F + 0.03F * light};
}

// A five-petalled shape amid a square of this size, grown by `grow`, with an edge `feather` texels wide.
inline Cover petals(int size, float feather = 2, float grow = 0) {
    return [=](float x, float y) {
        const float half = static_cast<float>(size) / 2;
        const float radius = half * (0.55F + 0.1F * std::cos(5 * std::atan2(y - half, x - half))) + grow;
        return std::clamp(0.5F + (radius - std::hypot(x - half, y - half)) / feather, 0.0F, 1.0F);
    };
}

template <class Sample = std::uint8_t>
Straight<Sample> picture(int size, const Paint& paint, const Cover& cover) {
    Straight<Sample> image(size, size);
    for (int row = 0; row < size; ++row) {
        for (int column = 0; column < size; ++column) {
            const float x = static_cast<float>(column) + 0.5F;
            const float y = static_cast<float>(row) + 0.5F;
            const Tint tint = paint(x, y);
            image.at(column, row) = {from_unit<Sample>(tint[0]), from_unit<Sample>(tint[1]),
                                     from_unit<Sample>(tint[2]), from_unit<Sample>(cover(x, y))};
        }
    }
    return image;
}

template <class Sample>
Straight<Sample> with_matte(Straight<Sample> image, const Paint& backdrop,
                            MixSpace space = MixSpace::encoded) {
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            Rgba<Sample>& texel = image.at(x, y);
            const Tint behind = backdrop(static_cast<float>(x), static_cast<float>(y));
            const float alpha = to_unit(texel.a);
            for (int channel = 0; channel < 3; ++channel) {
                const float art = to_unit(texel[channel]);
                texel[channel] = from_unit<Sample>(
                    space == MixSpace::encoded
                        ? std::lerp(behind[channel], art, alpha)
                        : srgb_encode(std::lerp(srgb_decode(behind[channel]), srgb_decode(art), alpha)));
            }
        }
    }
    return image;
}

inline Image8 with_hidden(Image8 image, Rgba8 hidden) {
    std::ranges::replace_if(
        image.texels(), [](Rgba8 texel) { return texel.a == 0; }, hidden);
    return image;
}

inline Image8 with_noise(Image8 image, int size, unsigned seed) {
    std::mt19937 random(seed);
    for (Rgba8& texel : image.texels()) {
        for (int channel = 0; channel < 3; ++channel) {
            const int noise = static_cast<int>(random() % (2 * size + 1)) - size;
            texel[channel] = static_cast<std::uint8_t>(std::clamp(texel[channel] + noise, 0, 255));
        }
    }
    return image;
}

// `top` over a layer of one colour: an outline, a shadow, a glow or a pane, as `under` is shaped.
inline Image8 layered(int size, const Paint& paint, const Cover& top, Tint tint, const Cover& under) {
    const Cover both = [&](float x, float y) { return std::lerp(under(x, y), 1.0F, top(x, y)); };
    const Paint blend = [&](float x, float y) {
        Tint mixed = paint(x, y);
        const float share = top(x, y) / std::max(both(x, y), 1e-6F);
        for (int channel = 0; channel < 3; ++channel)
            mixed[channel] = std::lerp(tint[channel], mixed[channel], share);
        return mixed;
    };
    return picture(size, blend, both);
}

template <class Sample>
struct Mended {
    Straight<Sample> image;
    MatteReport report;
};

template <class Sample>
Mended<Sample> mend(const Straight<Sample>& image, EdgeRepairs repairs = {.mattes = true}) {
    StraightImage held = image;
    MatteReport report = mend_edges(held, repairs);
    return {std::get<Straight<Sample>>(std::move(held)), std::move(report)};
}

// The mean over texels that are soft in `truth`, in 8-bit code values, weighted by alpha.
template <class Sample>
double edge_error(const Straight<Sample>& image, const Straight<Sample>& truth) {
    double sum = 0;
    double weight = 0;
    for (std::size_t i = 0; i < truth.texels().size(); ++i) {
        const Rgba<Sample> right = truth.texels()[i];
        if (right.a == full_scale<Sample>) continue;
        for (int channel = 0; channel < 3; ++channel) {
            sum += to_unit(right.a) * std::abs(to_unit(image.texels()[i][channel]) - to_unit(right[channel]));
            weight += to_unit(right.a);
        }
    }
    return 255 * sum / weight;
}

}  // namespace fringe::test
