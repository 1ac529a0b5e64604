// Small pictures of a texture's channels, for previews. Their cost does not grow with the texture.
#pragma once

#include <functional>

#include "document/scene.h"

namespace fringe::ui {

enum class TexelChannels { rgb, alpha, composite };

// Texels with their meaning. It keeps what it reads alive.
struct Texels {
    Size size;
    std::function<RgbaF(int x, int y)> at;  // stored values, 0..1
    bool linear = false;                    // light, not sRGB codes
    bool premultiplied = false;
    bool premultiplied_as_light = false;  // if so, in linear light rather than as codes
};

Texels texels_of(const std::shared_ptr<const StraightImage>& image);

// The stored values, as bytes, of the texel at this place in texel space; none outside the texture.
std::optional<Rgba8> texel_codes(const Texels& texels, glm::dvec2 at);

// Which part of a texture a preview shows.
struct TexelWindow {
    glm::dvec2 centre{0.5};  // 0..1 across the texture
    double zoom = 1;         // 1 fits the whole texture

    double pixels_per_texel(Size texture, Size view) const;
    glm::dvec2 texel_at(glm::dvec2 pixel, Size texture, Size view) const;
    void zoom_at(glm::dvec2 pixel, double factor, Size texture, Size view);
    void drag(glm::dvec2 pixels, Size texture, Size view);

    bool operator==(const TexelWindow&) const = default;
};

// Enlarged texels are squares; reduced ones are averaged, and composited, in linear light, so that the
// preview adds no fringe of its own. Outside the texture it is transparent. No `backdrop` is a checker.
Image8 view_texels(const Texels& texels, const TexelWindow& window, Size view, TexelChannels channels,
                   std::optional<Rgba8> backdrop = std::nullopt);

}  // namespace fringe::ui
