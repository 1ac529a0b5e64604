// The built-in textures.
#pragma once

#include <span>

#include "document/scene.h"

namespace fringe {

// How the command line names a sample: "sample:palm".
inline constexpr std::string_view sample_prefix = "sample:";

struct SampleTexture {
    std::string name;
    std::string summary;
    bool has_clean_master = false;
    bool premultiplied = false;  // which a PNG has no way to declare
    bool for_teaching = false;   // a few exact texels for a lesson, rather than art
};

std::span<const SampleTexture> sample_textures();

// Throws Error with the nearest name.
const SampleTexture& find_sample(std::string_view name);

// The scene's textures, or the samples that suit its layout if it names none.
std::vector<TextureSource> effective_textures(const Scene& scene);

// The sample's or file's name, fit to show.
std::string texture_name(const TextureSource& source);

// The source's whole file with its input options applied. Throws Error.
ImageFile read_source(const TextureSource& source);

}  // namespace fringe
