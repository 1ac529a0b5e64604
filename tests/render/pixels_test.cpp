// Pixels through real GL, against arithmetic done by hand and against the CPU model.

#include "pipeline/options.h"
#include "render/cpu_model.h"
#include "render/gl_fixture.h"
#include "render/measure/trace.h"

namespace fringe::test {
namespace {

constexpr Rgba8 grey(std::uint8_t code) {
    return {code, code, code, 255};
}

class Pixels : public GlTest {
protected:
    // One pixel at the texture's centre: of two texels, their midpoint.
    Rgba8 centre(const std::vector<Rgba8>& texels, Rgba8 background, std::string_view spec) {
        offscreen.set_scene(flat_scene(background, 4), assets_of(row_of(texels)), {1, 1});
        return draw(spec).at(0, 0);
    }

    int worst_against_model(const char* spec, ModelPane pane, const Image8& texture, const ModelView& view) {
        Scene scene = flat_scene(view.background, view.zoom);
        scene.flat.offset = {view.offset_x, view.offset_y};
        scene.flat.rotation = view.degrees;
        // As a sample, the reference takes its colours as they are instead of looking for a matte.
        offscreen.set_scene(scene, {.textures = {make_texture({texture}, {"random"})}},
                            {view.width, view.height});
        const Image8 drawn = draw(spec);
        const Image8 modelled = model_picture(texture, pane, view);
        int worst = 0;
        for (std::size_t i = 0; i < drawn.texels().size(); ++i) {
            if (modelled.texels()[i].a != 0)
                worst = std::max(worst, pixel_error(drawn.texels()[i], modelled.texels()[i]));
        }
        return worst;
    }
};

TEST_F(Pixels, HalfAlphaIsTooDarkWhenCodeValuesAreBlended) {
    EXPECT_TRUE(is_near(centre({{255, 255, 255, 128}}, black, "naive"), grey(128)));
    EXPECT_TRUE(is_near(centre({{255, 255, 255, 128}}, black, "linear"), grey(188)));
    EXPECT_TRUE(is_near(centre({{0, 0, 0, 128}}, white, "naive"), grey(127)));
    EXPECT_TRUE(is_near(centre({{0, 0, 0, 128}}, white, "linear"), grey(187)));
}

TEST_F(Pixels, StripesAtHalfSizeAverageInTheSpaceOfTheSampler) {
    Image8 stripes(16, 16, black);
    for (int y = 0; y < 16; y += 2) std::fill_n(&stripes.at(0, y), 16, white);
    offscreen.set_scene(flat_scene(black, 0.5), assets_of(stripes), {8, 8});
    for (const std::string mips : {"box", "off", "driver", "weighted"}) {
        EXPECT_TRUE(is_near(draw("naive,mips=" + mips).at(4, 4), grey(128))) << mips;
        EXPECT_TRUE(is_near(draw("linear,mips=" + mips).at(4, 4), grey(188))) << mips;
    }
    EXPECT_TRUE(is_near(draw("linear,storage=8").at(4, 4), grey(188)));
}

TEST_F(Pixels, MidpointsShowWhatTheFilterAverages) {
    constexpr Rgba8 red{255, 0, 0, 255};
    EXPECT_TRUE(is_near(centre({red, {0, 255, 0, 255}}, black, "naive"), {128, 128, 0, 255}));
    EXPECT_TRUE(is_near(centre({red, {0, 255, 0, 255}}, black, "linear"), {188, 188, 0, 255}));
    EXPECT_TRUE(is_near(centre({red, {0, 255, 0, 2}}, black, "naive"), {64, 64, 0, 255}));
    EXPECT_TRUE(is_near(centre({red, {0, 255, 0, 2}}, black, "premultiplied"), {128, 1, 0, 255}));
}

TEST_F(Pixels, HiddenColourLeaksUnlessBledOrPremultiplied) {
    constexpr Rgba8 magenta{255, 0, 255, 255};
    EXPECT_TRUE(is_near(centre({magenta, {255, 255, 255, 0}}, black, "naive"), {128, 64, 128, 255}));
    EXPECT_TRUE(is_near(centre({magenta, {0, 0, 0, 0}}, black, "naive"), {64, 0, 64, 255}));
    EXPECT_TRUE(
        is_near(centre({magenta, {255, 255, 255, 0}}, black, "shader=premultiply,blend=premultiplied"),
                {128, 64, 128, 255}));
    for (const Rgba8 hidden : {Rgba8{255, 255, 255, 0}, Rgba8{0, 0, 0, 0}}) {
        for (const char* spec : {"bleed", "premultiplied", "premultiply=encoded,shader=unpremultiply"}) {
            EXPECT_TRUE(is_near(centre({magenta, hidden}, black, spec), {128, 0, 128, 255})) << spec;
        }
        EXPECT_TRUE(is_near(centre({magenta, hidden}, black, "linear"), {188, 0, 188, 255}));
    }
}

TEST_F(Pixels, ABleedThresholdRecoloursFaintTexelsBelowItAlone) {
    const auto faint_texel = [&](std::uint8_t alpha, const char* spec) {
        offscreen.set_scene(flat_scene(black, 1), assets_of(row_of({{255, 0, 0, 255}, {0, 0, 255, alpha}})),
                            {2, 1});
        return draw(spec).at(1, 0);
    };
    EXPECT_EQ(faint_texel(19, "bleed"), (Rgba8{0, 0, 19, 255}));
    EXPECT_EQ(faint_texel(19, "bleed,bleed-threshold=20"), (Rgba8{19, 0, 0, 255}));
    EXPECT_EQ(faint_texel(20, "bleed,bleed-threshold=20"), (Rgba8{0, 0, 20, 255}));
}

TEST_F(Pixels, OfEquallyNearTexelsTheFirstInReadingOrderIsBled) {
    constexpr Rgba8 clear{0, 0, 0, 0};
    offscreen.set_scene(flat_scene(black, 1), assets_of(Image8(2, 2, {clear, white, grey(90), clear})),
                        {2, 2});
    EXPECT_EQ(draw("bleed,bleed-method=nearest,blend=off"), Image8(2, 2, {white, white, grey(90), white}));
}

TEST_F(Pixels, MismatchAndWrongOrderDarkenWhiteOverWhite) {
    const std::vector<Rgba8> veil{{255, 255, 255, 128}};
    EXPECT_TRUE(is_near(centre(veil, white, "naive,premultiply=encoded"), grey(191)));
    EXPECT_TRUE(is_near(centre(veil, white, "premultiplied,srgb-texture=on,srgb-framebuffer=on"), grey(220)));
    for (const char* spec : {"premultiplied", "linear", "linear,storage=8"})
        EXPECT_TRUE(is_near(centre(veil, white, spec), white)) << spec;
}

TEST_F(Pixels, AShaderThatEncodesFiltersInLinearAndBlendsInCodeValues) {
    EXPECT_TRUE(is_near(centre({black, white}, black, "srgb-texture=on,shader-encode=on"), grey(188)));
    EXPECT_TRUE(
        is_near(centre({{255, 255, 255, 128}}, black, "srgb-texture=on,shader-encode=on"), grey(128)));
}

TEST_F(Pixels, UnmattingRecoversTheTrueColour) {
    EXPECT_TRUE(
        is_near(centre({{60, 125, 145, 128}}, black, "unmatte=#6496fa,blend=off"), {20, 100, 41, 255}));
}

TEST_F(Pixels, TheAlphaTestKeepsAlphaEqualToTheCutoff) {
    EXPECT_EQ(centre({{255, 255, 255, 128}}, black, "alpha-test"), white);
    EXPECT_EQ(centre({{255, 255, 255, 127}}, black, "alpha-test"), black);
    EXPECT_EQ(centre({white}, black, "alpha-test,cutoff=1"), white);
    EXPECT_EQ(centre({{255, 255, 255, 254}}, black, "alpha-test,cutoff=1"), black);
}

TEST_F(Pixels, RepeatReachesTheOppositeEdgeAndNearestDoesNotMix) {
    offscreen.set_scene(flat_scene(black, 2), assets_of(row_of({white, black})), {4, 2});
    EXPECT_EQ(draw("naive").at(3, 0), black);
    EXPECT_TRUE(is_near(draw("wrap=repeat").at(3, 0), grey(64)));
    EXPECT_TRUE(is_near(draw("naive").at(1, 0), grey(191)));
    EXPECT_EQ(draw("filter=nearest").at(1, 0), white);
}

TEST_F(Pixels, LodBiasPicksACoarserLevel) {
    offscreen.set_scene(flat_scene(black, 1), assets_of(row_of({white, black, white, black})), {4, 1});
    EXPECT_EQ(draw("naive").at(0, 0), white);
    EXPECT_TRUE(is_near(draw("lod-bias=1").at(0, 0), grey(128)));
}

TEST_F(Pixels, Bc1TurnsBledTexelsBlackAndBc3KeepsThem) {
    Image8 half(8, 8, {255, 0, 255, 255});
    for (int y = 0; y < 8; ++y) std::fill_n(&half.at(4, y), 4, Rgba8{255, 255, 255, 0});
    offscreen.set_scene(flat_scene(black, 4), assets_of(half), {1, 1});
    EXPECT_TRUE(is_near(draw("bleed,storage=bc1").at(0, 0), {64, 0, 64, 255}));
    EXPECT_TRUE(is_near(draw("bleed,storage=bc3").at(0, 0), {128, 0, 128, 255}));
    EXPECT_TRUE(is_near(draw("linear,storage=bc1").at(0, 0), {188, 0, 188, 255}));
}

TEST_F(Pixels, HalfOverHalfCoversThreeQuarters) {
    Scene scene = flat_scene(black, 4);
    scene.flat.copies = 2;
    offscreen.set_scene(scene, assets_of(row_of({{255, 255, 255, 128}})), {1, 1});
    EXPECT_TRUE(is_near(draw("layer=on", PaneChannel::alpha).at(0, 0), grey(192)));
    EXPECT_TRUE(is_near(draw("layer=on,dst-alpha=zero", PaneChannel::alpha).at(0, 0), grey(128)));
    EXPECT_TRUE(is_near(draw("linear,layer=on").at(0, 0), grey(225)));
}

TEST_F(Pixels, ATransparentPictureIsDividedBeforeItIsEncoded) {
    offscreen.set_scene(flat_scene(white, 4), assets_of(row_of({{255, 0, 0, 255}, {0, 255, 0, 0}})), {1, 1});
    for (const char* spec : {"linear", "premultiplied", "reference"}) {
        EXPECT_TRUE(is_near(offscreen.transparent(parse_spec(spec)).at(0, 0), {255, 0, 0, 128})) << spec;
    }
    offscreen.set_scene(flat_scene(white, 4), assets_of(row_of({{200, 100, 30, 5}})), {1, 1});
    EXPECT_TRUE(is_near(offscreen.transparent(parse_spec("linear")).at(0, 0), {200, 100, 30, 5}));
    EXPECT_TRUE(is_near(offscreen.transparent(parse_spec("naive")).at(0, 0), {200, 100, 30, 5}));
}

TEST_F(Pixels, PremultipliedColourWithNoAlphaIsAddedLight) {
    ImageFile file{.samples = Stored<std::uint8_t>(1, 1, {100, 0, 0, 0}),
                   .has_alpha = true,
                   .alpha = Alpha::premultiplied};
    offscreen.set_scene(flat_scene(grey(100), 4), {.textures = {make_texture(to_cutout(file))}}, {1, 1});
    EXPECT_TRUE(is_near(draw("premultiplied").at(0, 0), {200, 100, 100, 255}));
    EXPECT_TRUE(is_near(draw("linear").at(0, 0), {138, 100, 100, 255}));
    EXPECT_EQ(draw("naive").at(0, 0), grey(100));
}

TEST_F(Pixels, StraightVertexColoursLeakAnInvisibleCorner) {
    Scene scene = flat_scene(black, 9);
    scene.tint = {.color = {255, 0, 0, 255}, .top = Rgba8{0, 255, 0, 0}};
    offscreen.set_scene(scene, assets_of(row_of({white})), {9, 9});
    EXPECT_TRUE(is_near(draw("naive").at(4, 4), {64, 64, 0, 255}));
    EXPECT_TRUE(is_near(draw("premultiplied,vertex-color=straight").at(4, 4), {64, 64, 0, 255}));
    EXPECT_TRUE(is_near(draw("vertex-color=premultiplied").at(4, 4), {128, 0, 0, 255}));
    EXPECT_TRUE(is_near(draw("linear").at(4, 4), {188, 0, 0, 255}));
}

TEST_F(Pixels, EveryCodeValuePassesThroughEachRightPipeline) {
    Image8 ramp(256, 1);
    for (int code = 0; code < 256; ++code) ramp.at(code, 0) = grey(static_cast<std::uint8_t>(code));
    offscreen.set_scene(flat_scene(black, 1), assets_of(ramp), {256, 1});
    for (const char* spec : {"naive", "premultiplied", "reference"}) EXPECT_EQ(draw(spec), ramp) << spec;
    for (const char* spec : {"linear", "linear,storage=8"})
        EXPECT_LE(largest_difference(draw(spec), ramp), 1) << spec;
}

TEST_F(Pixels, TheCpuModelAgreesMagnifiedAndMinified) {
    const std::pair<const char*, ModelPane> panes[] = {
        {"naive", {}}, {"premultiplied", {true}}, {"linear", {true, true}}, {"reference", {true, true}}};
    const Size sizes[] = {{32, 32}, {37, 23}, {1, 1}, {1, 19}, {64, 5}, {51, 51}};
    std::mt19937 random(5);
    const auto between = [&](double low, double high) {
        return low + (high - low) * static_cast<double>(random() % 1000) / 1000;
    };
    for (const double zoom : {7.3, 2.0, 1.0, 0.83, 0.6, 0.5, 0.37, 0.25, 0.19}) {
        for (const Size size : sizes) {
            const Image8 texture = random_texture(size.width, size.height, static_cast<unsigned>(random()));
            Rgba8 background = random_texture(1, 1, static_cast<unsigned>(random())).at(0, 0);
            background.a = 255;
            const ModelView view{
                48,        41, zoom, between(-2, 2), between(-2, 2), random() % 2 == 0 ? 0 : between(0, 360),
                background};
            for (const auto& [spec, pane] : panes) {
                EXPECT_LE(worst_against_model(spec, pane, texture, view), 2)
                    << spec << " at zoom " << zoom << " turned " << view.degrees << ", " << size.width << "x"
                    << size.height;
            }
        }
    }
}

TEST_F(Pixels, ATexelStaysInPlaceAtTheHighestZoom) {
    Scene scene = flat_scene(black, 4096);
    scene.flat.offset = {4096.0 * 1023, 0};
    Image8 texture(2048, 1, black);
    texture.at(0, 0) = white;
    offscreen.set_scene(scene, assets_of(texture), {8, 1});
    EXPECT_EQ(draw("filter=nearest"), row_of({white, white, white, white, black, black, black, black}));
}

// A layer starts clear and an opaque target has alpha 1, so the destination is made by a first copy.
TEST_F(Pixels, EveryFactorAndEquationAgreesWithTheCpuModel) {
    constexpr Rgba8 texel{200, 90, 40, 150};
    constexpr Rgba8 background{70, 160, 220, 255};
    const Channels source{200 / 255.0, 90 / 255.0, 40 / 255.0, 150 / 255.0};
    const Channels constant{0x30 / 255.0, 0xc0 / 255.0, 0x70 / 255.0, 0x50 / 255.0};
    Scene scene = flat_scene(background, 4);
    scene.flat.copies = 2;
    offscreen.set_scene(scene, assets_of(row_of({texel})), {1, 1});

    const std::vector<std::string>& factors = find_option("src-rgb").values;
    const std::vector<std::string>& equations = find_option("eq-rgb").values;
    ASSERT_EQ(factors.size(), 15);
    ASSERT_EQ(equations.size(), 5);
    // Each of the four slots takes every factor under every equation, colour and alpha never alike.
    for (std::size_t index = 0; index < 75; ++index) {
        const std::size_t round = index / 15;
        const std::array<std::string, 3> rgb{equations[round], factors[index % 15],
                                             factors[(index + 4 + round) % 15]};
        const std::array<std::string, 3> alpha{equations[(round + 2) % 5], factors[(index + 7) % 15],
                                               factors[(2 * index + round) % 15]};
        Channels target{70 / 255.0, 160 / 255.0, 220 / 255.0, 1};
        for (int copy = 0; copy < 2; ++copy) {
            const Channels before = target;
            for (int c = 0; c < 4; ++c) {
                const auto& [equation, from_source, from_destination] = c < 3 ? rgb : alpha;
                target[c] = std::round(255 * model_blend(equation, from_source, from_destination, source,
                                                         before, constant, c)) /
                            255;
            }
        }
        const auto code = [&](int c) { return static_cast<std::uint8_t>(std::lround(255 * target[c])); };
        const std::string spec = fmt::format(
            "eq-rgb={},src-rgb={},dst-rgb={},eq-alpha={},src-alpha={},dst-alpha={},blend-color=#30c07050",
            rgb[0], rgb[1], rgb[2], alpha[0], alpha[1], alpha[2]);
        const Rgba8 expected{code(0), code(1), code(2), 255};
        EXPECT_TRUE(is_near(draw(spec).at(0, 0), expected, 2)) << spec;
        EXPECT_TRUE(is_near(draw(spec, PaneChannel::alpha).at(0, 0), grey(code(3)), 2)) << spec;
        EXPECT_TRUE(is_near(trace_pixel(offscreen, parse_spec(spec), {0, 0}).computed, expected)) << spec;
    }
}

TEST_F(Pixels, ATraceGivesTheNumbersOfAMidpoint) {
    centre({{255, 0, 255, 255}, {255, 255, 255, 0}}, black, "naive");
    const PixelTrace trace = trace_pixel(offscreen, {}, {0, 0});
    ASSERT_EQ(trace.quads.size(), 1);
    const TracedQuad& quad = trace.quads[0];
    ASSERT_EQ(quad.texels.size(), 2);
    EXPECT_EQ(quad.texels[1].position, glm::ivec2(1, 0));
    EXPECT_EQ(quad.texels[1].weight, 0.5);
    EXPECT_EQ(quad.sample, glm::dvec4(1, 0.5, 1, 0.5));
    EXPECT_EQ(quad.equations[1], "0.500 × 0.500 + 0.000 × 0.500 = 0.250");
    EXPECT_EQ(trace.computed, (Rgba8{128, 64, 128, 255}));
    EXPECT_TRUE(is_near(trace.read_back, trace.computed));
}

TEST_F(Pixels, ATraceArrivesAtWhatGlDrew) {
    for (const double zoom : {2.7, 0.5}) {
        Scene scene = flat_scene({40, 90, 160, 255}, zoom);
        scene.flat = {zoom, {0.3, -0.2}, 20, 2};
        scene.tint = {.color = {255, 200, 150, 230}, .top = Rgba8{90, 255, 255, 120}, .fade = 0.3};
        offscreen.set_scene(scene, assets_of(random_texture(40, 28, 3)), {9, 9});
        for (const char* spec :
             {"naive", "linear", "linear,storage=8,layer=on", "reference", "wrap=repeat,storage=bc3",
              "filter=nearest", "srgb-texture=on,shader-encode=on",
              "premultiply=encoded,shader=unpremultiply,storage=16,mips=driver"}) {
            for (int i = 0; i < 9; i += 2) {
                const PixelTrace trace = trace_pixel(offscreen, parse_spec(spec), {i, 8 - i});
                EXPECT_TRUE(is_near(trace.computed, trace.read_back, 2)) << spec << " at zoom " << zoom;
            }
        }
    }
}

}  // namespace
}  // namespace fringe::test
