// Where the cards of the forest and the particle system stand.
#pragma once

#include <span>

#include "world/terrain.h"

namespace fringe {

// A crossed plant is four half cards, so that sorting alone orders them.
enum class CardPart : std::uint8_t { whole, left_half, right_half };

// Laid out as shaders/billboard.vert reads it.
struct Billboard {
    glm::vec3 position;  // of the foot of a plant, or the centre of a particle
    float height;
    float angle;  // radians: about the trunk for a crossed card, about the view for a particle
    Rgba8 tint;
    std::uint8_t texture;
    CardPart part;
    std::uint8_t mirrored;
    std::uint8_t phase;  // of the wind, and the seed of hashed alpha
};

// The forest's or the particles', for `texture_count` textures; none in other layouts.
// The first plant stands at the origin, untinted and unmirrored.
std::vector<Billboard> place_billboards(const Scene& scene, const Terrain& terrain, int texture_count);

}  // namespace fringe
