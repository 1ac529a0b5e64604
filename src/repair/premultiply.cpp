#include "repair/premultiply.h"

#include "image/srgb_tables.h"
#include "repair/texel_math.h"

namespace fringe {
namespace {

template <class Function>
void map_colors(std::span<RgbaF> row, Function function) {
    for (RgbaF& texel : row) texel = map_color(texel, function);
}

template <class Sample>
void read_row(std::span<const Rgba<Sample>> texels, std::span<const RgbaF> glow, TexelForm form,
              std::span<RgbaF> out) {
    const SrgbTables& srgb = srgb_tables();
    const auto encode = [&](float light) { return srgb.encode(light); };
    const bool linear =
        form.premultiply == Premultiply::linear || (form.premultiply == Premultiply::off && form.decoded);
    if (linear) {
        for (std::size_t x = 0; x < out.size(); ++x) {
            const Rgba<Sample> texel = texels[x];
            out[x] = {srgb.decode(texel.r), srgb.decode(texel.g), srgb.decode(texel.b), to_unit(texel.a)};
        }
    } else {
        for (std::size_t x = 0; x < out.size(); ++x) out[x] = unit_texel(texels[x]);
    }
    if (form.premultiply == Premultiply::off) return;

    for (RgbaF& texel : out) texel = scaled({texel.r, texel.g, texel.b, 1}, texel.a);
    for (std::size_t x = 0; x < glow.size(); ++x) {
        const RgbaF light = linear ? glow[x] : map_color(glow[x], encode);
        out[x] = added(out[x], {light.r, light.g, light.b, 0});
    }
    if (linear && !form.decoded) map_colors(out, encode);
    if (!linear && form.decoded) map_colors(out, [&](float code) { return srgb.decode(code); });
}

}  // namespace

RowSource texel_rows(const StraightImage& image, const LightImage* glow, TexelForm form) {
    const auto read = [&image, glow, form](int y, std::span<RgbaF> out) {
        const std::span<const RgbaF> light = glow != nullptr ? glow->row(y) : std::span<const RgbaF>();
        std::visit([&](const auto& held) { read_row(held.row(y), light, form, out); }, image);
    };
    return {width_of(image), height_of(image), read};
}

RgbaF with_alpha(const RgbaF& texel, float alpha, TexelForm form) {
    const RgbaF changed{texel.r, texel.g, texel.b, alpha};
    if (form.premultiply == Premultiply::off || alpha == texel.a) return changed;
    if (texel.a == 0) return texel;
    // The factor applies in the space in which alpha was multiplied in.
    const float factor = alpha / texel.a;
    if ((form.premultiply == Premultiply::linear) == form.decoded) {
        return map_color(changed, [&](float value) { return value * factor; });
    }
    const SrgbTables& srgb = srgb_tables();
    return map_color(changed, [&](float value) {
        return form.decoded ? srgb.decode(srgb.encode(value) * factor)
                            : srgb.encode(srgb.decode(value) * factor);
    });
}

}  // namespace fringe
