// Everything that shapes a texture's texels before upload. Equal recipes give equal textures.
#pragma once

#include "core/mip_level.h"
#include "repair/premultiply.h"
#include "repair/repair.h"

namespace fringe {

enum class Mips { box, off, driver, weighted, coverage };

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
