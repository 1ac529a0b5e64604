// A file's samples in the form that is checked and repaired.
#pragma once

#include "codecs/cutout.h"
#include "repair/edges/unmatte.h"

namespace fringe {

// For integer samples.
StraightImage as_straight(StoredImage samples);
StoredImage as_stored(StraightImage image);

inline bool holds_floats(const ImageFile& file) {
    return std::holds_alternative<Stored<float>>(file.samples);
}

// Samples that are linear already are mixed as they stand.
MixSpace on_samples(const ImageFile& file, MixSpace space);

// The space in which alpha was multiplied into a premultiplied file.
MixSpace multiplied_in(const ImageFile& file);

// For an engine's sake, unlike Apple's PNGs, or formats that have no other way.
bool is_premultiplied_on_purpose(const ImageFile& file);

// Leaves straight, integer samples: the file's own code values, which are what most engines sample, or sRGB
// if it held floats or `to_srgb`. Returns the light that they cannot hold, if there is any.
std::optional<LightImage> straighten(ImageFile& file, bool to_srgb = false);

}  // namespace fringe
