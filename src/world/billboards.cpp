#include "world/billboards.h"

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <numbers>

#include "world/lighting.h"
#include "world/noise.h"

namespace fringe {
namespace {

constexpr float pi = std::numbers::pi_v<float>;

Rgba8 to_tint(glm::vec3 color, float opacity) {
    return {from_unit<std::uint8_t>(color.r), from_unit<std::uint8_t>(color.g),
            from_unit<std::uint8_t>(color.b), from_unit<std::uint8_t>(opacity)};
}

// Thinner with distance, in groves, and clear of the circle that the home camera orbits on. A glade
// behind the subject lets its edges be seen against plain ground.
glm::vec2 pick_place(Dice& dice, const Forest& forest) {
    constexpr int most_tries = 6;
    const auto spread = static_cast<float>(forest.spread);
    const float clearing = std::min(2.0F * static_cast<float>(forest.size), 0.3F * spread);
    glm::vec2 place{};
    for (int attempt = 0; attempt < most_tries; ++attempt) {
        const float distance = glm::mix(clearing, spread, std::pow(dice.unit(), 1.15F));
        const float angle = dice.between(0, 2 * pi);
        place = distance * glm::vec2(std::sin(angle), std::cos(angle));
        const bool in_glade =
            place.y < 0 && place.y > -2.2F * clearing && std::abs(place.x) < 0.48F * clearing;
        if (!in_glade && fractal_noise(place * (9 / spread), 1, forest.seed) > dice.between(-0.45F, 0.2F))
            break;
    }
    return place;
}

void add_plant(std::vector<Billboard>& cards, Billboard plant, Cards kind) {
    if (kind != Cards::crossed) return cards.push_back(plant);
    for (int card = 0; card < 2; ++card) {
        for (const CardPart half : {CardPart::left_half, CardPart::right_half}) {
            plant.part = half;
            cards.push_back(plant);
        }
        plant.angle += pi / 2;
    }
}

std::vector<Billboard> plant_forest(const Scene& scene, const Terrain& terrain, int texture_count) {
    const Forest& forest = scene.forest;
    const glm::vec3 light = lighting_of(daylight_of(scene)).plant_tint;
    Dice dice(forest.seed);
    std::vector<Billboard> cards;
    for (int index = 0; index < forest.count; ++index) {
        const bool subject = index == 0;
        const glm::vec2 place = subject ? glm::vec2(0) : pick_place(dice, forest);
        const float height = static_cast<float>(forest.size) * (subject ? 1 : dice.between(0.68F, 1.22F));
        const float stray = subject ? 0 : static_cast<float>(scene.tint.variation);
        const float darker = dice.unit() * stray * 0.75F;
        const float warmer = dice.between(-1, 1) * stray * 0.3F;
        const glm::vec3 color = (1 - darker) * glm::min(glm::vec3(1 + warmer, 1, 1 - warmer), 1.0F);
        const float opacity = 1 - dice.unit() * static_cast<float>(scene.tint.fade);
        const float angle = dice.between(0, pi);
        const bool mirrored = dice.unit() < 0.5F;
        // Sunk a little, so that no slope shows daylight under it.
        const float foot = terrain.height_at(place) - (subject ? 0 : 0.01F * height);
        add_plant(cards,
                  {{place.x, foot, place.y},
                   height,
                   subject ? 0.5F : angle,
                   to_tint(light * color, opacity),
                   static_cast<std::uint8_t>(index % texture_count),
                   CardPart::whole,
                   !subject && mirrored,
                   static_cast<std::uint8_t>(dice.unit() * 256)},
                  forest.cards);
    }
    return cards;
}

struct Emitter {
    int count;
    float lifetime;
    float start_height, rise, drift, scatter;
    float start_size, end_size;
    float spin;
    glm::vec3 color;
    float opacity;
};

void emit(const Emitter& emitter, int texture, const Scene& scene, Dice& dice,
          std::vector<Billboard>& cards) {
    for (int index = 0; index < emitter.count; ++index) {
        const auto age =
            static_cast<float>(glm::fract(scene.time / emitter.lifetime + (index + 0.5) / emitter.count));
        const float heading = dice.between(0, 2 * pi);
        const float out = emitter.scatter * std::sqrt(dice.unit()) * (0.6F + age);
        const glm::vec3 position(out * std::cos(heading) + emitter.drift * age * age,
                                 emitter.start_height + emitter.rise * age, out * std::sin(heading));
        const float size = glm::mix(emitter.start_size, emitter.end_size, age) * dice.between(0.8F, 1.2F);
        const float angle = emitter.spin * dice.between(-1, 1) * (2 + age);
        const float presence = glm::smoothstep(0.0F, 0.15F, age) * glm::smoothstep(1.0F, 0.45F, age);
        const float opacity =
            emitter.opacity * presence * (1 - dice.unit() * static_cast<float>(scene.tint.fade));
        cards.push_back({position, size, angle, to_tint(emitter.color, opacity),
                         static_cast<std::uint8_t>(texture), CardPart::whole, dice.unit() < 0.5F,
                         static_cast<std::uint8_t>(cards.size())});
    }
}

// The last texture burns; the others smoke.
std::vector<Billboard> light_fire(const Scene& scene, int texture_count) {
    const glm::vec3 light =
        glm::mix(lighting_of(daylight_of(scene)).plant_tint, glm::vec3(1, 0.85F, 0.7F), 0.3F);
    const int smokes = std::max(texture_count - 1, 1);
    const Emitter smoke{16 / smokes, 7, 1.3F, 3.6F, 1.1F, 0.38F, 1.3F, 3.1F, 1.4F, 0.8F * light, 0.85F};
    const Emitter flame{7, 1.3F, 0.85F, 0.75F, 0.1F, 0.4F, 2.1F, 1.5F, 0.06F, {1, 1, 1}, 0.7F};
    Dice dice(scene.forest.seed);
    std::vector<Billboard> cards;
    for (int texture = 0; texture < smokes; ++texture) emit(smoke, texture, scene, dice, cards);
    emit(flame, texture_count - 1, scene, dice, cards);
    return cards;
}

}  // namespace

std::vector<Billboard> place_billboards(const Scene& scene, const Terrain& terrain, int texture_count) {
    if (texture_count > 0 && scene.layout == Layout::forest)
        return plant_forest(scene, terrain, texture_count);
    if (texture_count > 0 && scene.layout == Layout::particles) return light_fire(scene, texture_count);
    return {};
}

}  // namespace fringe
