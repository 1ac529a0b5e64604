// Everything that shapes a texture's texels before upload. Equal recipes give equal textures.
#pragma once

#include "repair/bleed.h"
#include "repair/unmatte.h"

namespace fringe {

enum class UnmatteMode { off, automatic, color };
enum class Premultiply { off, encoded, linear };
enum class Storage { bits8, bits16, bc1, bc3, float32 };
enum class Mips { box, off, driver, weighted, coverage };

struct RepairRecipe {
    UnmatteMode unmatte = UnmatteMode::off;
    Rgba8 matte{255, 255, 255, 255};  // for UnmatteMode::color
    MixSpace matte_space = MixSpace::encoded;
    int defringe = 0;
    BleedOptions bleed;
    int bleed_threshold = 1;  // texels with less alpha, of 255, count as hidden while bleeding

    bool operator==(const RepairRecipe&) const = default;
};

struct TextureRecipe {
    RepairRecipe repair;
    Premultiply premultiply = Premultiply::off;
    bool srgb = false;  // the sampler sees linear light
    Storage storage = Storage::bits8;
    Mips mips = Mips::box;
    float cutoff = 0.5F;  // the alpha test whose coverage Mips::coverage keeps

    bool operator==(const TextureRecipe&) const = default;
};

}  // namespace fringe
