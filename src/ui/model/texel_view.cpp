#include "ui/model/texel_view.h"

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>

#include "core/srgb_tables.h"

namespace fringe::ui {
namespace {

bool contains(Size size, glm::dvec2 at) {
    return at.x >= 0 && at.y >= 0 && at.x < size.width && at.y < size.height;
}

// Premultiplied linear light, whatever the texel is stored as.
float light_of(float value, float alpha, const Texels& texels, const SrgbTables& srgb) {
    if (texels.premultiplied && texels.premultiplied_as_light)
        return texels.linear ? value : srgb.decode(value);
    if (!texels.premultiplied) return (texels.linear ? value : srgb.decode(value)) * alpha;
    const float code = texels.linear ? srgb.encode(value) : value;
    // What alpha cannot account for is added light.
    const float covered = std::min(code, alpha);
    return (alpha > 0 ? srgb.decode(covered / alpha) * alpha : 0) + srgb.decode(code - covered);
}

// What one texel adds to a pixel: light for the colour views, coverage in `a`.
RgbaF sample(const Texels& texels, glm::dvec2 at, TexelChannels channels, const SrgbTables& srgb) {
    RgbaF texel = texels.at(std::clamp(static_cast<int>(at.x), 0, texels.size.width - 1),
                            std::clamp(static_cast<int>(at.y), 0, texels.size.height - 1));
    for (int c = 0; c < 3 && channels != TexelChannels::alpha; ++c) {
        if (channels == TexelChannels::composite) {
            texel[c] = light_of(texel[c], texel.a, texels, srgb);
        } else if (!texels.linear) {
            texel[c] = srgb.decode(texel[c]);
        }
    }
    return texel;
}

Rgba8 checker_at(int x, int y) {
    return (x / 8 + y / 8) % 2 == 0 ? Rgba8{58, 58, 58, 255} : Rgba8{78, 78, 78, 255};
}

Rgba8 to_pixel(RgbaF mean, TexelChannels channels, Rgba8 behind, const SrgbTables& srgb) {
    Rgba8 pixel{0, 0, 0, 255};
    for (int c = 0; c < 3; ++c) {
        const float through =
            channels == TexelChannels::composite ? srgb.decode(behind[c]) * (1 - mean.a) : 0;
        pixel[c] = from_unit<std::uint8_t>(channels == TexelChannels::alpha ? mean.a
                                                                            : srgb.encode(mean[c] + through));
    }
    return pixel;
}

}  // namespace

Texels texels_of(const std::shared_ptr<const StraightImage>& image) {
    Texels texels{{width_of(*image), height_of(*image)}};
    std::visit(
        [&](const auto& held) {
            texels.at = [image, &held](int x, int y) {
                const auto& texel = held.at(x, y);
                return RgbaF{to_unit(texel.r), to_unit(texel.g), to_unit(texel.b), to_unit(texel.a)};
            };
        },
        *image);
    return texels;
}

std::optional<Rgba8> texel_codes(const Texels& texels, glm::dvec2 at) {
    if (!contains(texels.size, at)) return std::nullopt;
    const RgbaF texel = texels.at(static_cast<int>(at.x), static_cast<int>(at.y));
    Rgba8 codes{};
    for (int c = 0; c < 4; ++c) codes[c] = from_unit<std::uint8_t>(texel[c]);
    return codes;
}

double TexelWindow::pixels_per_texel(Size texture, Size view) const {
    const glm::dvec2 fits = as_vector(view) / as_vector(texture);
    return std::min(fits.x, fits.y) * zoom;
}

glm::dvec2 TexelWindow::texel_at(glm::dvec2 pixel, Size texture, Size view) const {
    return centre * as_vector(texture) + (pixel - as_vector(view) / 2.0) / pixels_per_texel(texture, view);
}

void TexelWindow::zoom_at(glm::dvec2 pixel, double factor, Size texture, Size view) {
    const glm::dvec2 before = texel_at(pixel, texture, view);
    zoom = std::clamp(zoom * factor, 1.0, std::max(std::max(texture.width, texture.height) / 4.0, 1.0));
    drag((texel_at(pixel, texture, view) - before) * pixels_per_texel(texture, view), texture, view);
}

void TexelWindow::drag(glm::dvec2 pixels, Size texture, Size view) {
    const glm::dvec2 span = as_vector(texture) * pixels_per_texel(texture, view);
    const glm::dvec2 margin = glm::min(as_vector(view) / span / 2.0, 0.5);
    centre = glm::clamp(centre - pixels / span, margin, 1.0 - margin);
}

Image8 view_texels(const Texels& texels, const TexelWindow& window, Size view, TexelChannels channels,
                   std::optional<Rgba8> backdrop) {
    const SrgbTables& srgb = srgb_tables();
    const double step = 1 / window.pixels_per_texel(texels.size, view);
    const glm::dvec2 origin = window.texel_at({0, 0}, texels.size, view);
    const int taps = std::clamp(static_cast<int>(std::ceil(step)), 1, 4);
    const float weight = 1 / static_cast<float>(taps * taps);
    Image8 picture(view.width, view.height);
    for (int y = 0; y < view.height; ++y) {
        for (int x = 0; x < view.width; ++x) {
            const glm::dvec2 corner = origin + glm::dvec2(x, y) * step;
            if (!contains(texels.size, corner + step / 2)) continue;
            RgbaF mean{};
            for (int tap = 0; tap < taps * taps; ++tap) {
                const glm::ivec2 cell(tap % taps, tap / taps);
                const RgbaF value =
                    sample(texels, corner + (glm::dvec2(cell) + 0.5) * (step / taps), channels, srgb);
                for (int c = 0; c < 4; ++c) mean[c] += value[c] * weight;
            }
            picture.at(x, y) = to_pixel(mean, channels, backdrop.value_or(checker_at(x, y)), srgb);
        }
    }
    return picture;
}

}  // namespace fringe::ui
