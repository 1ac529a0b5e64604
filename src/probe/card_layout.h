// Where everything is on the probe card, in texels. Cards already written must stay readable.
//
// A white frame carries a bar mark on both sides of each corner. Inside are 7 x 7 cells:
//
//     S S S  r g b B     S  stripes, one texel wide: what the filter does
//     S S S  o o o o     r g b o  opaque: whether colours arrive unchanged
//     S S S  t t t o     t  translucent: what blending does
//     S S S  t t t t     B  clear: the background
//     S S S  t t t t     R  alpha ramps: where an alpha test cuts
//     B R R  R R R R
//     B R R  R R R R
//
// Every test texel is grey, so the evidence is in luma, which JPEG keeps at full resolution. Tests of
// translucency come in light and dark, so that no background hides them all.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "core/image.h"

namespace fringe::card {

inline constexpr int side = 256;
inline constexpr int frame = 16;
inline constexpr int cell = 32;
// Opaque black inside each region's edge, so that an importer's bleed cannot carry colour between them.
inline constexpr int gutter = 2;

struct Bar {
    int begin, end;  // distance from the corner
};
// Not symmetric, so a mark tells on which side its corner is. The thinnest bar is 3 pixels at half size.
inline constexpr std::array<Bar, 6> bars{{{18, 24}, {30, 42}, {48, 54}, {72, 78}, {90, 108}, {114, 120}}};

struct Region {
    int left, top, right, bottom;
};

constexpr Region cells(int column, int row, int columns = 1, int rows = 1) {
    return {frame + column * cell, frame + row * cell, frame + (column + columns) * cell,
            frame + (row + rows) * cell};
}

constexpr Rgba8 gray(std::uint8_t value, std::uint8_t alpha = 255) {
    return {value, value, value, alpha};
}

struct Patch {
    std::string_view name;
    Region region;
    Rgba8 color;
};

inline constexpr std::array<Patch, 8> opaque_patches{{
    {"opaque red", cells(3, 0), {200, 70, 60, 255}},
    {"opaque green", cells(4, 0), {70, 170, 90, 255}},
    {"opaque blue", cells(5, 0), {60, 100, 200, 255}},
    {"opaque black", cells(3, 1), gray(0)},
    {"opaque gray 64", cells(4, 1), gray(64)},
    {"opaque gray 192", cells(5, 1), gray(192)},
    {"opaque white", cells(6, 1), gray(255)},
    {"opaque gray 128", cells(6, 2), gray(128)},
}};

inline constexpr std::array<Patch, 11> translucent_patches{{
    {"white at alpha 128", cells(5, 3), gray(255, 128)},
    {"black at alpha 128", cells(5, 4), gray(0, 128)},
    {"gray at alpha 128", cells(4, 2), gray(128, 128)},
    {"white at alpha 40", cells(3, 3), gray(255, 40)},
    {"black at alpha 40", cells(3, 4), gray(0, 40)},
    {"gray at alpha 40", cells(3, 2), gray(128, 40)},
    {"white at alpha 96", cells(4, 3), gray(255, 96)},
    {"black at alpha 96", cells(4, 4), gray(0, 96)},
    {"white at alpha 208", cells(6, 3), gray(255, 208)},
    {"black at alpha 208", cells(6, 4), gray(0, 208)},
    {"gray at alpha 208", cells(5, 2), gray(128, 208)},
}};

// Clear black, which adds nothing even where colour is never multiplied by alpha.
inline constexpr std::array<Region, 2> windows{cells(6, 0), cells(0, 5, 1, 2)};

struct Stripes {
    std::string_view name;
    Region region;
    Rgba8 even, odd;
};

// The bands share their columns, so one column of pixels mixes every pair in the same proportion, whatever
// the filter's kernel. The two opaque bands give that proportion and the space it was applied in. The others
// avoid opaque black and white, which JPEG would clip beside a saturated background. Alpha 40 is above the
// level up to which importers replace colours.
inline constexpr std::array<Stripes, 5> stripes{{
    {"black/white stripes", cells(0, 0, 3), gray(0), gray(255)},
    {"white/black stripes", cells(0, 1, 3), gray(255), gray(0)},
    {"dark/faint white stripes", cells(0, 2, 3), gray(64), gray(255, 40)},
    {"dark/hidden white stripes", cells(0, 3, 3), gray(64), gray(255, 0)},
    {"light/hidden black stripes", cells(0, 4, 3), gray(192), gray(0, 0)},
}};
inline constexpr std::size_t opaque_stripes = 2;

struct Ramp {
    Region region;
    std::uint8_t value;
};
inline constexpr std::array<Ramp, 2> ramps{{{cells(1, 5, 6), 255}, {cells(1, 6, 6), 0}}};

// The ramps' alpha, 1 to 255, at a horizontal position. They are level at both ends.
constexpr float ramp_alpha(float x) {
    constexpr float begin = ramps[0].region.left + 14;
    constexpr float end = ramps[0].region.right - 14;
    return x <= begin ? 1.0F : x >= end ? 255.0F : 1.0F + 254.0F * (x - begin) / (end - begin);
}

}  // namespace fringe::card
