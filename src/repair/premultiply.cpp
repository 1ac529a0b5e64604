#include "repair/premultiply.h"

#include <algorithm>

#include "core/parallel.h"
#include "core/srgb_tables.h"
#include "core/texel_math.h"
#include "repair/edges/matte_color.h"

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
    const auto decoded = [&](Rgba<Sample> texel) {
        return RgbaF{srgb.decode(texel.r), srgb.decode(texel.g), srgb.decode(texel.b), to_unit(texel.a)};
    };
    const auto read = [&](auto convert) {
        if (form.premultiply == Premultiply::off)
            return static_cast<void>(std::ranges::transform(texels, out.begin(), convert));
        // Much of a cutout is clear, and there the product needs no arithmetic.
        std::ranges::transform(texels, out.begin(), [&](Rgba<Sample> texel) {
            if (texel.a == 0) return RgbaF{};
            return scaled(convert({texel.r, texel.g, texel.b, full_scale<Sample>}), to_unit(texel.a));
        });
    };
    linear ? read(decoded) : read([](Rgba<Sample> texel) { return unit_texel(texel); });
    if (form.premultiply == Premultiply::off) return;

    for (std::size_t x = 0; x < glow.size(); ++x) {
        const RgbaF light = linear ? glow[x] : map_color(glow[x], encode);
        out[x] = added(out[x], {light.r, light.g, light.b, 0});
    }
    if (linear && !form.decoded) map_colors(out, encode);
    if (!linear && form.decoded) map_colors(out, [&](float code) { return srgb.decode(code); });
}

template <class Sample>
Stored<Sample> quantise(const RowSource& source) {
    auto image = large_image<Stored<Sample>>(source.width, source.height);
    parallel_for(source.height, 32, [&](int begin, int end) {
        std::vector<RgbaF> row(source.width);
        for (int y = begin; y < end; ++y) {
            source.read(y, row);
            std::ranges::transform(row, image.row(y).begin(), rounded_texel<Sample>);
        }
    });
    return image;
}

template <class Sample>
bool exceeds_alpha(const Rgba<Sample>& texel, const Mixer& mixer) {
    const float rounding = std::is_integral_v<Sample> ? 1.5F / full_scale<Sample> : 0;
    return to_unit(std::max({texel.r, texel.g, texel.b})) >
           mixer.to_code(Color(to_unit(texel.a))).r + rounding;
}

template <class Sample>
bool raise_texels(Stored<Sample>& image, const Mixer& mixer) {
    bool raised = false;
    for (Rgba<Sample>& texel : image.texels()) {
        if (texel.a >= full_scale<Sample> || !exceeds_alpha(texel, mixer)) continue;
        const float light =
            std::min(mixer.to_mix(Color(to_unit(std::max({texel.r, texel.g, texel.b})))).r, 1.0F);
        // Rounded up, or the rest would still be lost.
        texel.a = from_unit<Sample>(std::is_integral_v<Sample> ? light + 0.49F / full_scale<Sample> : light);
        raised = true;
    }
    return raised;
}

template <class Sample>
Cutout divide_by_alpha(Stored<Sample> image, MixSpace space) {
    const Mixer mixer(space);
    const Mixer to_light(space == MixSpace::linear ? MixSpace::encoded : MixSpace::linear);
    const auto glows = [&](const Rgba<Sample>& texel) { return exceeds_alpha(texel, mixer); };
    std::optional<LightImage> glow;
    if (std::ranges::any_of(image.texels(), glows)) glow.emplace(image.width(), image.height());
    parallel_for(static_cast<int>(image.texels().size()), 1 << 16, [&](int begin, int end) {
        for (int i = begin; i < end; ++i) {
            const auto [red, green, blue, alpha] = unit_texel(image.texels()[i]);
            const Color mixed = mixer.to_mix({red, green, blue});
            const auto [quotient, rest] = unpremultiplied({mixed.r, mixed.g, mixed.b, alpha});
            if (glow) {
                const Color excess = to_light.to_mix({rest.r, rest.g, rest.b});
                glow->texels()[i] = {excess.r, excess.g, excess.b, 0};
            }
            const Color straight = mixer.to_code({quotient.r, quotient.g, quotient.b});
            image.texels()[i] = rounded_texel<Sample>({straight.r, straight.g, straight.b, alpha});
        }
    });
    return {std::move(image).template relabel<Straight<Sample>>(), std::move(glow)};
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

StoredImage premultiply(const Cutout& cutout, MixSpace space) {
    const TexelForm form{space == MixSpace::linear ? Premultiply::linear : Premultiply::encoded};
    const RowSource rows = texel_rows(cutout.color, cutout.glow ? &*cutout.glow : nullptr, form);
    if (std::holds_alternative<Image8>(cutout.color)) return quantise<std::uint8_t>(rows);
    return quantise<std::uint16_t>(rows);
}

bool raise_alpha(StoredImage& samples, MixSpace space) {
    return std::visit([&](auto& held) { return raise_texels(held, Mixer(space)); }, samples);
}

Cutout unpremultiply(StoredImage samples, MixSpace space) {
    if (auto* narrow = std::get_if<Stored<std::uint8_t>>(&samples)) {
        return divide_by_alpha(std::move(*narrow), space);
    }
    return divide_by_alpha(std::get<Stored<std::uint16_t>>(std::move(samples)), space);
}

}  // namespace fringe
