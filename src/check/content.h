// Tells a cutout from a texture whose channels hold data, which repairs would destroy.
#pragma once

#include "codecs/cutout.h"
#include "repair/repair.h"

namespace fringe {

enum class Content {
    cutout,
    cutout_normals,  // a normal map whose alpha is opacity
    // In the rest, alpha is not opacity.
    normals,
    weights,
    distance_field,
    packed,  // colour that takes no notice of alpha
    named_data,
    declared_data,
};

constexpr bool is_data(Content content) {
    return content > Content::cutout_normals;
}

// From a sample of the texels and the file's name, unless `input` says what alpha is, or takes it from a
// mask.
Content recognize_content(const ImageFile& file, const InputOptions& input);

// One sentence on what the texture looks like, and why.
std::string_view describe_content(Content content);

// `recipe` without the repairs that look for a backdrop by themselves, unless the colours are a picture's.
RepairRecipe suited_to(Content content, RepairRecipe recipe);

}  // namespace fringe
