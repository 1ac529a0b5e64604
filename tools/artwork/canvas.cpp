#include "artwork/canvas.h"

#include "core/parallel.h"
#include "core/srgb.h"

namespace fringe::artwork {

LightImage paint_texels(int size, const std::function<vec4(int, int)>& texel) {
    LightImage image(size, size);
    parallel_for(size, 8, [&](int begin, int end) {
        for (int y = begin; y < end; ++y) {
            for (int x = 0; x < size; ++x) {
                const vec4 light = texel(x, y);
                image.at(x, y) = {light.r, light.g, light.b, light.a};
            }
        }
    });
    return image;
}

LightImage paint(int size, int samples_across, const std::function<vec4(vec2)>& sample) {
    const int samples = size * samples_across;
    const LightImage fine = paint_texels(samples, [&](int x, int y) {
        return sample({ratio(2 * x + 1, samples) - 1, 1 - ratio(2 * y + 1, samples)});
    });
    return shrink(fine, samples_across, 0.38F);
}

LightImage shrink(const LightImage& image, int factor, float softness) {
    const float deviation = softness * static_cast<float>(factor);
    const int reach = static_cast<int>(2.5F * deviation - ratio(factor - 1, 2));
    std::vector<float> weights;
    float total = 0;
    for (int i = -reach; i < factor + reach; ++i) {
        weights.push_back(bell(ratio(2 * i + 1 - factor, 2), deviation * std::numbers::sqrt2_v<float>));
        total += weights.back();
    }
    const int taps = static_cast<int>(weights.size());
    const auto source = [&](int texel, int tap) {
        return glm::clamp(texel * factor - reach + tap, 0, image.width() - 1);
    };
    return paint_texels(image.width() / factor, [&](int x, int y) {
        vec4 sum(0);
        for (int j = 0; j < taps; ++j) {
            for (int i = 0; i < taps; ++i) {
                const RgbaF& sample = image.at(source(x, i), source(y, j));
                sum += vec4(sample.r, sample.g, sample.b, sample.a) * (weights[i] * weights[j]);
            }
        }
        return sum / (total * total);
    });
}

Image8 develop(const LightImage& image, Rgba8 hidden) {
    Image8 result(image.width(), image.height(), {hidden.r, hidden.g, hidden.b, 0});
    for (std::size_t i = 0; i < image.texels().size(); ++i) {
        const RgbaF light = image.texels()[i];
        Rgba8& texel = result.texels()[i];
        texel.a = from_unit<std::uint8_t>(light.a);
        if (texel.a == 0) continue;
        for (int c = 0; c < 3; ++c) texel[c] = from_unit<std::uint8_t>(srgb_encode(light[c] / light.a));
    }
    return result;
}

Image8 add_matte(Image8 master, Rgba8 backdrop, Transfer space) {
    for (Rgba8& texel : master.texels()) {
        for (int c = 0; c < 3; ++c) {
            const float behind = to_unit(backdrop[c]);
            const float own = to_unit(texel[c]);
            const float alpha = to_unit(texel.a);
            texel[c] = from_unit<std::uint8_t>(
                space == Transfer::linear ? srgb_encode(mix(srgb_decode(behind), srgb_decode(own), alpha))
                                          : mix(behind, own, alpha));
        }
    }
    return master;
}

LightImage key_and_halve(const LightImage& art, bool true_colors) {
    constexpr int tolerance = 8;  // of 255: a texel with less alpha passes for white
    constexpr Rgba8 white{255, 255, 255, 255};
    const Image8 flat = add_matte(develop(art, white), white, Transfer::encoded);
    const auto keyed = [&](int x, int y) {
        const Rgba8 texel = flat.at(x, y);
        const vec3 light(srgb_decode(to_unit(texel.r)), srgb_decode(to_unit(texel.g)),
                         srgb_decode(to_unit(texel.b)));
        return ink(light, texel.a < tolerance ? 0.0F : 1.0F);
    };
    LightImage cut = shrink(paint_texels(art.width(), keyed), 2, 0.4F);
    if (!true_colors) return cut;
    const LightImage small = shrink(art, 2, 0.4F);
    return paint_texels(cut.width(), [&](int x, int y) {
        const RgbaF own = small.at(x, y);
        return ink(vec3(own.r, own.g, own.b) / std::max(own.a, 1e-9F), cut.at(x, y).a);
    });
}

}  // namespace fringe::artwork
