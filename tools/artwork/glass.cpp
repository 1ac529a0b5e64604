// A rose window. Panes that touch, with or without a lead between them, differ in colour and in alpha.
#include "artwork/canvas.h"
#include "artwork/pictures.h"

namespace fringe::artwork {
namespace {

constexpr float sector = 2 * pi / 8;

struct Pane {
    std::uint32_t color;
    float alpha;
};

constexpr Pane ruby{0xe0142c, 0.92F};
constexpr Pane amber{0xffb414, 0.82F};
constexpr Pane lemon{0xffe640, 0.26F};
constexpr Pane cobalt{0x1c54f4, 0.86F};
constexpr Pane aqua{0x30dcf0, 0.3F};
constexpr Pane emerald{0x14c850, 0.76F};
constexpr Pane violet{0xb43cf0, 0.6F};

// Stacks shapes from the top down, keeping the first pane hit and the distance to the nearest lead.
struct Glazing {
    Pane pane{};
    float to_lead = 1;

    // `distance` is negative inside the shape.
    void add(float distance, Pane inside) {
        if (pane.alpha > 0) return;
        to_lead = glm::min(to_lead, std::abs(distance));
        if (distance < 0) pane = inside;
    }
};

// p, turned into the sector that lies along the x axis.
vec2 fold(vec2 p, float turn) {
    return polar(glm::mod(std::atan2(p.y, p.x) + turn + sector / 2, sector) - sector / 2) * glm::length(p);
}

Glazing glaze(vec2 p) {
    const float radius = glm::length(p);
    const vec2 petal = fold(p, 0);
    const vec2 between = fold(p, sector / 2);
    const float lancet = glm::distance(vec2(petal.x, std::abs(petal.y)), vec2(0.46F, -0.29F)) - 0.445F;
    const vec2 border = fold(p, sector / 4);

    Glazing glazing;
    glazing.add(radius - 0.17F, radius < 0.085F ? ruby : amber);
    glazing.add(lancet, lancet < -0.07F ? lemon : ruby);
    const float roundel = glm::distance(between, vec2(0.66F, 0));
    glazing.add(roundel - 0.105F, roundel < 0.05F ? aqua : amber);
    glazing.add(radius - 0.5F, aqua);
    glazing.add(radius - 0.81F, cobalt);
    glazing.add(radius - 0.95F, border.y > 0 ? emerald : violet);
    if (radius > 0.81F && radius < 0.95F)
        glazing.to_lead =
            glm::min(glazing.to_lead, glm::min(std::abs(border.y), std::abs(fold(p, -sector / 4).y)));
    return glazing;
}

}  // namespace

LightImage draw_glass() {
    return paint(256, 4, [](vec2 p) {
        constexpr float lead = 0.014F;
        const Glazing glazing = glaze(p);
        if (glazing.to_lead < lead) {
            const float slope = (glazing.to_lead - glaze(p + vec2(0.002F, -0.002F)).to_lead) / 0.003F;
            return ink(rgb(0x34343a) * (1 + 0.9F * slope * glazing.to_lead / lead));
        }
        const float streaks = noise(vec3(p * vec2(5, 13) + noise(vec3(p * 4.0F, 2.5F)), 0.5F), 3);
        const vec3 color = glm::min(rgb(glazing.pane.color) * (0.95F + 0.55F * streaks), 1.0F);
        return ink(color * mix(0.75F, 1.0F, ease(lead, 0.05F, glazing.to_lead)),
                   glazing.pane.alpha * (1 - 0.08F * saturate(0.5F + streaks)));
    });
}

}  // namespace fringe::artwork
