#include <functional>
#include <glm/common.hpp>
#include <glm/geometric.hpp>

#include "core/parallel.h"
#include "world/noise.h"
#include "world/surface_paint.h"

namespace fringe {
namespace {

Rgba8 opaque(const glm::vec3& color) {
    return {from_unit<std::uint8_t>(color.r), from_unit<std::uint8_t>(color.g),
            from_unit<std::uint8_t>(color.b), 255};
}

// `color` takes a point of the unit square.
Image8 paint_tile(int side, const std::function<glm::vec3(glm::vec2)>& color) {
    Image8 tile(side, side);
    parallel_for(side, 16, [&](int first_row, int end_row) {
        for (int y = first_row; y < end_row; ++y) {
            for (int x = 0; x < side; ++x)
                tile.at(x, y) = opaque(color((glm::vec2(x, y) + 0.5F) / static_cast<float>(side)));
        }
    });
    return tile;
}

float tiled_noise(glm::vec2 point, int frequency, int octaves, int seed, float persistence = 0.5F) {
    return fractal_noise(point * static_cast<float>(frequency), octaves, seed, frequency, persistence);
}

constexpr int detail_side = 512;

Image8 paint_grass() {
    constexpr int tufts = 5200;
    constexpr int blades_a_tuft = 9;
    Image8 tile = paint_tile(detail_side, [](glm::vec2 p) {
        return glm::vec3(0.36F, 0.37F, 0.38F) + 0.1F * tiled_noise(p, 8, 2, 1);
    });
    Dice dice(7);
    for (int tuft = 0; tuft < tufts; ++tuft) {
        const float x = dice.unit();
        const glm::vec2 root(x, dice.unit());
        const float vigour = 0.56F + 0.2F * tiled_noise(root, 8, 2, 1) + dice.between(-0.07F, 0.07F);
        const float dryness = 0.1F * tiled_noise(root, 4, 2, 6) + 0.16F * std::pow(dice.unit(), 9.0F);
        for (int blade = 0; blade < blades_a_tuft; ++blade) {
            const float heading = dice.between(0, 6.2832F);
            const int length = static_cast<int>(dice.between(3, 10));
            const glm::vec3 tip =
                glm::vec3(vigour + dryness, vigour + 0.3F * dryness, vigour) * dice.between(0.85F, 1.3F);
            for (int step = 0; step < length; ++step) {
                const glm::ivec2 at =
                    (root + 1.0F) * float{detail_side} +
                    static_cast<float>(step) * glm::vec2(std::cos(heading), std::sin(heading));
                tile.at(at.x % detail_side, at.y % detail_side) =
                    opaque(tip * (0.7F + 0.36F * static_cast<float>(step) / static_cast<float>(length)));
            }
        }
    }
    return tile;
}

glm::vec3 sand_at(glm::vec2 p) {
    const float ripple = std::sin(6.2832F * (22 * p.y + 5 * p.x) + 9 * tiled_noise(p, 4, 2, 2));
    return glm::vec3(0.5F + 0.016F * ripple + 0.03F * tiled_noise(p, 128, 2, 3, 1));
}

glm::vec3 rock_at(glm::vec2 p) {
    const float crack = glm::smoothstep(0.07F, 0.0F, std::abs(tiled_noise(p, 4, 4, 4)));
    return glm::vec3(0.52F + 0.13F * tiled_noise(p, 16, 4, 9, 0.8F) - 0.15F * crack);
}

glm::vec3 snow_at(glm::vec2 p) {
    return 0.5F + glm::vec3(0.022F, 0.017F, 0.009F) * tiled_noise(p, 8, 5, 5, 0.65F);
}

glm::vec3 brick_at(glm::vec2 p) {
    constexpr glm::vec2 bricks(8, 24);
    glm::vec2 cell = p * bricks;
    cell.x += 0.5F * std::floor(glm::mod(cell.y, 2.0F));
    const glm::vec2 within = glm::fract(cell);
    const glm::vec2 to_edge = glm::min(within, 1.0F - within) * brick_tile_metres / bricks;
    const float grain = tiled_noise(p, 32, 4, 12, 0.8F);
    const float face = glm::smoothstep(0.003F, 0.008F, std::min(to_edge.x, to_edge.y) + 0.003F * grain);
    const float own = fractal_noise(glm::mod(glm::floor(cell), bricks) * 7.31F, 1, 13);
    // Limewashed, so that dark halos and pale ones both show on it.
    const glm::vec3 brick =
        glm::vec3(0.86F, 0.83F, 0.78F) + 0.07F * own + 0.035F * grain + 0.05F * (0.5F - within.y);
    return glm::mix(glm::vec3(0.6F, 0.58F, 0.54F) + 0.04F * grain, brick, face) +
           0.04F * tiled_noise(p, 2, 2, 14);
}

}  // namespace

Image8 paint_ground_detail(Ground ground) {
    if (ground == Ground::grass) return paint_grass();
    return paint_tile(detail_side, ground == Ground::sand   ? sand_at
                                   : ground == Ground::rock ? rock_at
                                                            : snow_at);
}

Image8 paint_bricks() {
    return paint_tile(768, brick_at);
}

Image8 paint_clouds() {
    return paint_tile(512,
                      [](glm::vec2 p) { return glm::vec3(0.5F + 0.5F * tiled_noise(p, 4, 7, 17, 0.58F)); });
}

}  // namespace fringe
