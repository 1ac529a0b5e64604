#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <random>

#include "gl/context.h"
#include "pipeline/spec.h"
#include "render/offscreen.h"

namespace fringe::test {

inline constexpr Rgba8 black{0, 0, 0, 255};
inline constexpr Rgba8 white{255, 255, 255, 255};

inline Image8 row_of(std::vector<Rgba8> texels) {
    const int width = static_cast<int>(texels.size());
    return {width, 1, std::move(texels)};
}

// A third each of clear, opaque and translucent texels, all of any colour.
inline Image8 random_texture(int width, int height, unsigned seed) {
    std::mt19937 random(seed);
    Image8 image(width, height);
    for (Rgba8& texel : image.texels()) {
        for (int c = 0; c < 4; ++c) texel[c] = static_cast<std::uint8_t>(random());
        if (random() % 3 != 0) texel.a = random() % 2 == 0 ? 0 : 255;
    }
    return image;
}

inline Scene flat_scene(Rgba8 background, double zoom) {
    return {
        .layout = Layout::flat, .background = {BackgroundKind::color, background}, .flat = {.zoom = zoom}};
}

inline Assets assets_of(const Image8& texture) {
    return {.textures = {make_texture({texture})}};
}

inline int largest_difference(const Image8& a, const Image8& b) {
    int largest = 0;
    for (std::size_t i = 0; i < a.texels().size(); ++i)
        largest = std::max(largest, pixel_error(a.texels()[i], b.texels()[i]));
    return largest;
}

inline testing::AssertionResult is_near(Rgba8 seen, Rgba8 expected, int tolerance = 1) {
    if (pixel_error(seen, expected) <= tolerance && std::abs(seen.a - expected.a) <= tolerance)
        return testing::AssertionSuccess();
    return testing::AssertionFailure()
           << fmt::format("({}, {}, {}, {}) is not ({}, {}, {}, {})", seen.r, seen.g, seen.b, seen.a,
                          expected.r, expected.g, expected.b, expected.a);
}

// A real context in which any GL error ends the test.
class GlTest : public testing::Test {
protected:
    static void SetUpTestSuite() {
#ifdef _WIN32
        _putenv_s("FRINGE_GL_DEBUG", "1");
#else
        setenv("FRINGE_GL_DEBUG", "1", 1);
#endif
    }

    Image8 draw(std::string_view spec, PaneChannel channel = PaneChannel::color) {
        return offscreen.picture(parse_spec(spec), channel);
    }
    PaneError error_of(std::string_view spec) {
        return offscreen.measure(parse_spec(spec)).error;
    }
    void show(const Scene& scene, Size pane) {
        offscreen.set_scene(scene, load_assets(scene), pane);
    }

    HeadlessContext context;
    TextureCache cache;
    OffscreenRenderer offscreen{cache};
};

}  // namespace fringe::test
