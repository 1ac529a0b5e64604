// Square pictures from functions, and their way to 8-bit texels. A vec4 is premultiplied linear light.
#pragma once

#include <functional>

#include "artwork/maths.h"
#include "core/image.h"

namespace fringe::artwork {

inline vec4 ink(vec3 color, float alpha = 1) {
    return {color * alpha, alpha};
}

inline vec4 over(vec4 top, vec4 bottom) {
    return top + bottom * (1 - top.a);
}

LightImage paint_texels(int size, const std::function<vec4(int x, int y)>& texel);

// Antialiased, with p from (-1, -1) at the bottom left to (1, 1) at the top right.
LightImage paint(int size, int samples_across, const std::function<vec4(vec2 p)>& sample);

// Smaller by `factor`, through a Gaussian of `softness` texels of the result.
LightImage shrink(const LightImage& image, int factor, float softness);

// Straight sRGB, with the colour of `hidden` wherever alpha rounds to 0.
Image8 develop(const LightImage& image, Rgba8 hidden);

// The cutout as if made against `backdrop`: the same alpha, with colours mixed in the given space.
Image8 add_matte(Image8 master, Rgba8 backdrop, Transfer space);

// The art on white, cut out by a magic wand and then halved; or with `true_colors`, that file's clean master.
LightImage key_and_halve(const LightImage& art, bool true_colors);

}  // namespace fringe::artwork
