// From straight sRGB samples to the values that a texture holds.
#pragma once

#include <functional>

#include "core/cutout.h"
#include "repair/edges/unmatte.h"

namespace fringe {

// An image read a row at a time, so that the largest level need never exist as floats.
struct RowSource {
    int width = 0;
    int height = 0;
    std::function<void(int y, std::span<RgbaF> out)> read;  // called from several threads
};

enum class Premultiply { off, encoded, linear };

// How a texel's colour relates to straight code values c: it is c, c * a or encode(decode(c) * a), and
// then decoded if `decoded`.
struct TexelForm {
    Premultiply premultiply = Premultiply::off;
    bool decoded = false;
};

// `glow` may be null; it is added when premultiplying. Both images must outlive the result.
RowSource texel_rows(const StraightImage& image, const LightImage* glow, TexelForm form);

// The same straight colour at another alpha. A premultiplied texel with no alpha stays as it is.
RgbaF with_alpha(const RgbaF& texel, float alpha, TexelForm form);

// Premultiplied samples at the cutout's own depth, glow included.
StoredImage premultiply(const Cutout& cutout, MixSpace space);

// Gives premultiplied samples the least alpha that accounts for their colour, so that dividing by it loses
// no light. Returns whether any rose.
bool raise_alpha(StoredImage& samples, MixSpace space);

// The inverse of premultiply, for integer samples. Colour that alpha cannot account for, beyond rounding,
// becomes glow.
Cutout unpremultiply(StoredImage samples, MixSpace space);

}  // namespace fringe
