// The forest, decals and particles, and what the renderer saves itself from doing.

#include "pipeline/presets.h"
#include "render/gl_fixture.h"
#include "world/camera.h"

namespace fringe::test {
namespace {

using Stages = GlTest;

double mean_red(const Image8& picture) {
    double total = 0;
    for (const Rgba8 pixel : picture.texels()) total += pixel.r;
    return total / static_cast<double>(picture.texels().size());
}

TEST_F(Stages, AGlErrorEndsATest) {
    GTEST_FLAG_SET(death_test_style, "threadsafe");
    EXPECT_DEATH(glEnable(GL_RGBA), "OpenGL error");
}

TEST_F(Stages, TheBackgroundIsTheSameUnderEveryPipeline) {
    const Assets clear = assets_of(Image8(4, 4));
    for (const BackgroundKind kind :
         {BackgroundKind::terrain, BackgroundKind::night, BackgroundKind::sky, BackgroundKind::checker}) {
        offscreen.set_scene({.background = {kind}}, clear, {120, 90});
        for (const char* spec : {"naive", "linear", "reference", "alpha-test", "linear,msaa=4", "msaa=4",
                                 "linear,layer=on", "srgb-framebuffer=on"}) {
            EXPECT_LE(largest_difference(draw(spec), offscreen.backdrop()), 1) << spec;
        }
    }
}

TEST_F(Stages, ACorrectPipelineScoresAboutZeroOnCleanArt) {
    const std::pair<Layout, const char*> cases[] = {{Layout::forest, "grass"}, {Layout::forest, "bush"},
                                                    {Layout::flat, "glass"},   {Layout::flat, "icon"},
                                                    {Layout::flat, "smoke"},   {Layout::decals, "splat"}};
    for (const auto& [layout, sample] : cases) {
        show({.textures = {{sample}}, .layout = layout}, {240, 240});
        EXPECT_LT(error_of("linear").mean, 0.5) << sample;
        EXPECT_GT(error_of("naive").mean, 1.5) << sample;
        EXPECT_EQ(error_of("reference").max, 0) << sample;
    }
}

TEST_F(Stages, TheOpeningViewHasAHaloOnlyOnTheLeft) {
    show({}, {240, 300});
    EXPECT_GT(error_of("naive").mean, 15);
    EXPECT_GT(error_of("linear").mean, 15);
    const Measurement best = offscreen.measure(parse_spec("best"));
    EXPECT_LT(best.error.mean, 1);
    EXPECT_FALSE(best.estimate);
}

TEST_F(Stages, TrimmingCardsChangesNoPixel) {
    OffscreenRenderer untrimmed(cache, Trimming::off);
    Scene scene{.textures = {{"palm"}, {"icon"}, {"flame-light"}},
                .forest = {.count = 60, .spread = 40, .wind = 0.7}};
    const Assets assets = load_assets(scene);
    for (const Orbit orbit : {Orbit{}, Orbit{70, 50, 0.4}, Orbit{200, -8, 2.5}}) {
        scene.orbit = orbit;
        scene.forest.cards = orbit.yaw > 100 ? Cards::facing : Cards::upright;
        offscreen.set_scene(scene, assets, {200, 260});
        untrimmed.set_scene(scene, assets, {200, 260});
        for (const char* spec : {"naive", "linear", "alpha-test", "lod-bias=3", "filter=nearest",
                                 "cutout=hashed,blend=off", "blend=premultiplied"}) {
            EXPECT_EQ(largest_difference(draw(spec), untrimmed.picture(parse_spec(spec))), 0)
                << spec << " at yaw " << orbit.yaw;
        }
    }
}

TEST_F(Stages, ACardShowsItsTextureUprightAndUnmirrored) {
    const Image8 corners(2, 2, {{255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 255, 255}, white});
    for (const Cards cards : {Cards::facing, Cards::upright}) {
        offscreen.set_scene({.background = {BackgroundKind::color}, .forest = {.count = 1, .cards = cards}},
                            assets_of(corners), {100, 100});
        const Image8 picture = draw("filter=nearest");
        EXPECT_EQ(
            Image8(2, 2, {picture.at(35, 35), picture.at(65, 35), picture.at(35, 75), picture.at(65, 75)}),
            corners);
    }
}

TEST_F(Stages, AWideTextureFitsTheHomeView) {
    offscreen.set_scene({.background = {BackgroundKind::color}, .forest = {.count = 1}},
                        assets_of(Image8(16, 4, white)), {100, 100});
    const Image8 picture = draw("naive");
    EXPECT_EQ(picture.at(50, 88), white);
    EXPECT_EQ(picture.at(2, 88), black);
}

TEST_F(Stages, SceneryHidesCutoutsWithOrWithoutMsaa) {
    Scene scene{.layout = Layout::decals};
    offscreen.set_scene(scene, assets_of(Image8(4, 4, white)), {160, 120});
    const std::int64_t from_the_front = error_of("naive").pixels;
    scene.orbit.yaw = 160;
    offscreen.set_scene(scene, offscreen.assets(), {160, 120});
    EXPECT_GT(from_the_front, 3000);
    EXPECT_EQ(error_of("naive").pixels, 0);
    EXPECT_EQ(error_of("msaa=4").pixels, 0);
}

TEST_F(Stages, DecalsDoNotFightTheirSurfaceAtGrazingAngles) {
    // Where a decal lost the depth test, a lone pixel of the surface would show through it.
    const Assets red = assets_of(Image8(4, 4, {255, 0, 0, 255}));
    for (const Orbit orbit : {Orbit{}, Orbit{45, -6, 1}, Orbit{-30, 30, 3}}) {
        offscreen.set_scene({.layout = Layout::decals, .background = {BackgroundKind::color}, .orbit = orbit},
                            red, {240, 180});
        const Image8 unhidden = draw("naive");
        offscreen.set_scene({.layout = Layout::decals, .orbit = orbit}, red, {240, 180});
        const Image8 picture = draw("naive");
        const auto painted = [&](int x, int y) { return picture.at(x, y).g == 0; };
        int covered = 0;
        int holes = 0;
        for (int y = 2; y < 178; ++y) {
            for (int x = 2; x < 238; ++x) {
                int around = 0;
                for (int i = 0; i < 9; ++i) around += painted(x + i % 3 - 1, y + i / 3 - 1) ? 1 : 0;
                covered += painted(x, y) ? 1 : 0;
                holes += around == 8 && !painted(x, y) && unhidden.at(x, y) != black ? 1 : 0;
            }
        }
        EXPECT_GT(covered, 1000) << orbit.yaw;
        EXPECT_EQ(holes, 0) << orbit.yaw;
    }
}

TEST_F(Stages, HashedAlphaKeepsAsManyPixelsAsAlphaSaysAndMovesWithTheSurface) {
    Scene scene = flat_scene(black, 2.613);
    offscreen.set_scene(scene, assets_of(Image8(64, 64, {255, 255, 255, 77})), {128, 128});
    const Image8 before = draw("cutout=hashed,blend=off");
    EXPECT_NEAR(mean_red(before), 77, 5);

    scene.flat.offset = {7, 0};
    offscreen.set_scene(scene, offscreen.assets(), {128, 128});
    const Image8 after = draw("cutout=hashed,blend=off");
    int moved_along = 0;
    for (int i = 0; i < 100 * 100; ++i)
        moved_along += before.at(i % 100, i / 100) == after.at(i % 100 + 7, i / 100) ? 1 : 0;
    EXPECT_GT(moved_along, 9900);
}

TEST_F(Stages, AlphaToCoverageSmoothsAnEdgeOverOnePixel) {
    Scene scene = flat_scene(black, 32);
    scene.flat.rotation = 8;
    offscreen.set_scene(scene, assets_of(row_of({white, {255, 255, 255, 0}})), {12, 24});
    const Image8 picture = draw("alpha-test,cutout=coverage,msaa=4");
    int partial = 0;
    for (const Rgba8 pixel : picture.texels()) {
        partial += pixel.r > 0 && pixel.r < 255 ? 1 : 0;
        EXPECT_NEAR(pixel.r, std::round(pixel.r / 63.75) * 63.75, 1) << "not a whole number of four samples";
    }
    EXPECT_GT(partial, 10);
    EXPECT_LT(partial, 40);
    EXPECT_NEAR(mean_red(picture), 127.5, 8);
}

TEST_F(Stages, WhatTheDriverLacksIsRefusedWithTheReason) {
    const GlLimits modest{.renderer = "Modest", .max_aniso = 2, .max_lod_bias = 2, .sample_counts = {1, 4}};
    EXPECT_EQ(unsupported_reason(parse_spec("msaa=4,aniso=2"), modest), "");
    EXPECT_EQ(unsupported_reason(parse_spec("msaa=8"), modest),
              "msaa=8 is not available: Modest offers 1, 4");
    for (const char* spec : {"aniso=4", "lod-bias=-3", "storage=bc1"})
        EXPECT_NE(unsupported_reason(parse_spec(spec), modest), "") << spec;
    show(flat_scene(black, 1), {4, 4});
    EXPECT_THROW(draw("lod-bias=999"), Error);
}

TEST_F(Stages, DrawCallsDoNotGrowWithTheForest) {
    for (const int count : {300, 30'000}) {
        show({.textures = {{"icon"}, {"sprite"}},
              .background = {BackgroundKind::color},
              .forest = {.count = count, .size = 1}},
             {32, 32});
        const int before = offscreen.renderer().counts().cutout_draw_calls;
        draw("naive");
        EXPECT_LE(offscreen.renderer().counts().cutout_draw_calls - before, 2) << count;
    }
}

TEST_F(Stages, OnlyWhatChangedIsDrawnOrUploadedAgain) {
    const Scene scene = flat_scene(black, 1);
    const Assets assets = assets_of(random_texture(8, 8, 1));
    Renderer renderer;
    PaneView left;
    PaneView right;
    const auto frame = [&](PaneView& view, const char* spec) {
        renderer.set_scene(scene, assets, {8, 8});
        return renderer.draw(view, parse_spec(spec), cache.prepare(assets, parse_spec(spec)));
    };
    EXPECT_TRUE(frame(left, "naive"));
    EXPECT_FALSE(frame(left, "naive"));
    for (const char* spec :
         {"naive", "blend=additive", "filter=nearest", "wrap=repeat", "srgb-framebuffer=on",
          "alpha-test,cutoff=0.3", "msaa=4", "aniso=4,lod-bias=1"}) {
        EXPECT_TRUE(frame(right, spec)) << spec;
        EXPECT_FALSE(frame(left, "naive")) << spec;
    }
    EXPECT_EQ(renderer.counts().texture_uploads, 1);
}

TEST_F(Stages, AThousandTogglesAndReloadsLeakNothing) {
    TextureCache small(20'000);
    OffscreenRenderer churned(small);
    const Scene scene = flat_scene(black, 1);
    int most_objects = 0;
    for (int step = 0; step < 1000; ++step) {
        if (step % 50 == 0)
            churned.set_scene(scene, assets_of(random_texture(24, 24, 1)), {8 + step % 100, 8});
        Pipeline pipeline = parse_spec(core_presets()[static_cast<std::size_t>(step) % 5].name);
        pipeline.texture.repair.defringe = step % 50;
        churned.picture(pipeline);
        if (step < 200) most_objects = std::max(most_objects, live_gl_objects());
        ASSERT_LE(live_gl_objects(), most_objects) << step;
        ASSERT_LE(small.bytes(), 20'000 + 6200) << "the budget, and the one texture in use";
    }
}

TEST_F(Stages, TheInspectorReadsBackWhatWasUploaded) {
    offscreen.set_scene(flat_scene(black, 1), assets_of(row_of({{200, 100, 50, 255}, {255, 255, 255, 0}})),
                        {1, 1});
    const auto codes = [&](const char* spec, std::size_t level, int x) {
        const RgbaF texel = offscreen.uploaded_levels(parse_spec(spec), 0).at(level).at(x, 0);
        return Rgba8{from_unit<std::uint8_t>(texel.r), from_unit<std::uint8_t>(texel.g),
                     from_unit<std::uint8_t>(texel.b), from_unit<std::uint8_t>(texel.a)};
    };
    EXPECT_EQ(codes("naive", 0, 1), (Rgba8{255, 255, 255, 0}));
    EXPECT_EQ(codes("srgb-texture=on", 0, 0), (Rgba8{200, 100, 50, 255}));
    EXPECT_TRUE(is_near(codes("premultiplied", 1, 0), {100, 50, 25, 128}));
    EXPECT_TRUE(is_near(codes("premultiplied,mips=driver", 1, 0), {100, 50, 25, 128}));
    EXPECT_EQ(offscreen.uploaded_levels(parse_spec("mips=off"), 0).size(), 1);
}

}  // namespace
}  // namespace fringe::test
