// Smoke and flame.
#include "artwork/canvas.h"
#include "artwork/pictures.h"

namespace fringe::artwork {
namespace {

// A ball whose surface is pushed out in billows.
float smoke_density(vec3 p) {
    const float radius = glm::length(p);
    if (radius > 0.96F) return 0;
    const vec3 swirled = p + 0.16F * vec3(noise(p * 2.0F + 3.1F), noise(p * 2.0F + 8.7F), 0);
    float billows = 0;
    for (const float scale : {1.9F, 4.1F, 8.7F, 17.0F})
        billows += std::abs(noise(swirled * scale + 5.4F)) / scale;
    return ease(-0.06F, 0.2F, 0.46F + 1.05F * billows - radius) * ease(0.96F, 0.78F, radius);
}

vec4 smoke(vec2 p) {
    constexpr int steps = 28;
    const vec3 to_light = glm::normalize(vec3(-0.55F, 0.75F, 0.35F));
    vec4 seen(0);
    for (int i = 0; i < steps; ++i) {
        const vec3 point(p, mix(0.9F, -0.5F, ratio(i, steps)));
        const float density = smoke_density(point);
        if (density == 0) continue;
        const float shadow = smoke_density(point + to_light * 0.07F) + smoke_density(point + to_light * 0.2F);
        seen = over(seen, ink(mix(rgb(0x74767e), rgb(0xf4f2ee), std::exp(-1.1F * shadow)), 0.16F * density));
    }
    return seen * 0.86F;
}

// A teardrop torn into tongues by turbulence that grows as it rises. 0 is cold and 1 is white hot.
float heat(vec2 p) {
    const float rise = (p.y + 0.9F) / 1.8F;
    const vec3 gust(p.x * 3.2F, p.y * 1.9F, 4.6F);
    const float x = p.x + (0.04F + 0.3F * rise) * noise(gust, 3);
    const float tongues = noise(vec3(x * 6.5F, p.y * 1.7F, 1.4F), 3);
    const float width = 0.74F * std::sqrt(ease(-0.03F, 0.34F, rise)) * (1 - 0.5F * rise) + 0.001F;
    const float body = 1 - x * x / (width * width) - 1.05F * rise + (0.24F + 0.6F * rise) * tongues;
    return saturate(body) * ease(-0.03F, 0.22F, rise - 0.3F * x * x) * ease(1.02F, 0.85F, rise);
}

}  // namespace

LightImage draw_smoke() {
    return paint(256, 1, smoke);
}

LightImage draw_flame() {
    return paint(256, 2, [](vec2 p) {
        const float hot = heat(p);
        return ink(gradient({0xd82c04, 0xfa6a08, 0xffa41c, 0xffd858, 0xfff8d0}, hot * 1.2F),
                   0.97F * ease(0, 0.42F, hot));
    });
}

}  // namespace fringe::artwork
