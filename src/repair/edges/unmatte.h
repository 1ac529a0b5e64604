// Takes the backdrop out of soft edge texels. Alpha, opaque texels and hidden texels never change.
#pragma once

#include <string>

#include "core/image.h"
#include "core/progress.h"

namespace fringe {

// The space in which the picture was mixed with its backdrop.
enum class MixSpace { encoded, linear };

// B + (C - B) / a, clamped.
void unmatte(StraightImage& image, Rgba8 backdrop, MixSpace space);

struct MatteReport {
    bool found = false;
    Rgba8 backdrop{};  // its mean, if it varies
    bool varies = false;
    MixSpace space = MixSpace::encoded;
    std::string evidence;    // one sentence: why this is, or is not, taken for a matte
    bool suspected = false;  // not found, but the edges are paler than the art
};

// What unmatte_auto would report.
MatteReport find_matte(const StraightImage& image);

// Changes nothing unless a matte is found. It never reads the colour of hidden texels and finds no
// matte in its own result, so a second run changes nothing, with or without a bleed in between.
MatteReport unmatte_auto(StraightImage& image, const Progress& progress = {});

}  // namespace fringe
