// Which cause comes first, and whether its cure does what is promised.
#include <cmath>
#include <map>

#include "core/srgb.h"
#include "pipeline/engines/engines.h"
#include "pipeline/linked_options.h"
#include "render/gl_fixture.h"
#include "render/measure/explain.h"

namespace fringe::test {
namespace {

constexpr int side = 32;

template <class Paint>
Image8 painted(Paint paint) {
    Image8 image(side, side);
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) image.at(x, y) = paint(x, y, std::hypot(x - 15.5, y - 15.5));
    }
    return image;
}

std::uint8_t code_of(double value) {
    return static_cast<std::uint8_t>(std::clamp(value, 0.0, 255.0));
}

Image8 soft_disc() {
    return painted([](int, int, double radius) {
        const std::uint8_t alpha = code_of((13 - radius) * 50);
        return alpha > 0 ? Rgba8{200, 90, 40, alpha} : Rgba8{255, 255, 255, 0};
    });
}

// Opaque along the top and clear along the bottom, so that wrapping shows.
Image8 ramp() {
    return painted([](int x, int y, double) {
        return Rgba8{60, code_of(90 + 4 * x), 220, code_of(300 - 10 * y)};
    });
}

Image8 shadowed_disc() {
    return painted([](int, int, double radius) {
        return radius < 7 ? Rgba8{240, 40, 40, 255} : Rgba8{0, 0, 0, code_of((16 - radius) * 2)};
    });
}

class Verdict : public GlTest {
protected:
    void view(const Image8& texture, Rgba8 background, double zoom) {
        Scene scene = flat_scene(background, zoom);
        scene.flat.offset = {0.3, 0.4};
        offscreen.set_scene(scene, assets_of(texture), {56, 56});
    }
    Explanation verdict(const std::string& spec) {
        return explain(offscreen, parse_spec(spec), preset_of(spec));
    }
    std::string lead_of(const std::string& spec) {
        const std::optional<Problem> lead = verdict(spec).lead;
        return lead ? problem_names[*lead] : "none";
    }
    Cause cause_of(const std::string& spec, Problem code) {
        const std::vector<Cause> causes = verdict(spec).causes;
        return causes.at(
            static_cast<std::size_t>(std::ranges::find(causes, code, &Cause::code) - causes.begin()));
    }
    double total_of(const std::string& spec) {
        return offscreen.measure(parse_spec(spec), Yardstick::shared).error.mean;
    }
};

// The options that put each mistake into `preset`.
std::vector<std::pair<Problem, std::string>> mistakes_for(const Pipeline& preset) {
    const bool blends = blends_over(preset);
    const bool straight = !texture_is_premultiplied(preset);
    std::vector<std::pair<Problem, std::string>> mistakes{
        {Problem::mismatch, straight ? "premultiply=encoded" : "premultiply=off"},
        {Problem::gamma, preset.target.srgb ? "srgb-framebuffer=off" : "srgb-framebuffer=on"},
        {Problem::gamma, preset.texture.srgb ? "srgb-texture=off" : "srgb-texture=on"},
        {Problem::blend, blends ? "blend=off" : "cutout=off"},
        {Problem::bc1, "storage=bc1"},
        {Problem::unmatte, "unmatte=#ff00ff"},
        {Problem::wrap, "wrap=repeat"},
    };
    if (blends) {
        mistakes.emplace_back(Problem::mismatch,
                              output_is_premultiplied(preset) ? "src-rgb=src-alpha" : "src-rgb=one");
        mistakes.emplace_back(Problem::destination_alpha, "layer=on,src-alpha=zero");
    }
    if (preset.texture.mips != Mips::off) mistakes.emplace_back(Problem::blur, "lod-bias=3");
    return mistakes;
}

TEST_F(Verdict, AMistakePutIntoAnyEngineLeadsAndItsCureRestoresThePicture) {
    const std::tuple<Image8, Rgba8, double> views[] = {{soft_disc(), {30, 50, 40, 255}, 1.6},
                                                       {ramp(), white, 1.3},
                                                       {soft_disc(), {150, 190, 250, 255}, 0.45}};
    std::map<Problem, int> seen;
    for (const auto& [texture, background, zoom] : views) {
        view(texture, background, zoom);
        for (const Engine& engine : engines()) {
            const Pipeline preset = parse_spec(engine.preset.name);
            for (const auto& [code, options] : mistakes_for(preset)) {
                const std::string spec = engine.preset.name + "," + options;
                SCOPED_TRACE(fmt::format("{} at zoom {}", spec, zoom));
                // A layer is no mistake, though it rounds once more, and shows what a preset does to alpha.
                const Image8 right =
                    draw(engine.preset.name + (code == Problem::destination_alpha ? ",layer=on" : ""));
                if (measure_error(draw(spec), right, offscreen.backdrop()).p99 < 8) continue;
                ++seen[code];
                const Explanation explanation = verdict(spec);
                EXPECT_EQ(explanation.lead ? problem_names[*explanation.lead] : "none", problem_names[code]);
                if (explanation.lead != code) continue;
                const Cause& lead = *std::ranges::find(explanation.causes, code, &Cause::code);
                EXPECT_EQ(lead.kind, CauseKind::fault);
                EXPECT_EQ(largest_difference(offscreen.picture(lead.cured.pipeline), right), 0);
            }
        }
    }
    EXPECT_EQ(seen.size(), 8);
    for (const auto& [code, count] : seen) EXPECT_GE(count, 8) << problem_names[code];
}

TEST_F(Verdict, AFaultLeadsThoughAChoiceCostsMore) {
    const std::tuple<Image8, Rgba8, std::string, std::string> cases[] = {
        {shadowed_disc(), white, "godot-2d", "bleed-threshold"},
        {Image8(side, side, {255, 255, 255, 128}),
         {40, 40, 40, 255},
         "naive,src-alpha=src-alpha,layer=on",
         "destination-alpha"}};
    for (const auto& [texture, background, spec, lead] : cases) {
        view(texture, background, 1.5);
        EXPECT_EQ(lead_of(spec), lead);
        EXPECT_EQ(verdict(spec).causes.at(0).code, Problem::gamma) << spec;
        EXPECT_EQ(cause_of(spec, Problem::gamma).kind, CauseKind::choice);
    }
    EXPECT_EQ(lead_of("premultiplied"), "gamma");
    EXPECT_EQ(lead_of("best"), "none");
}

TEST_F(Verdict, CausesThatCancelAreOfferedTogether) {
    Scene scene = flat_scene({30, 50, 40, 255}, 0.25);
    scene.textures = {{"fern"}};
    show(scene, {120, 120});
    const double before = error_of("premultiplied").mean;
    const Cause gamma = cause_of("premultiplied", Problem::gamma);
    EXPECT_GT(gamma.cured.error.mean, before + 1);
    ASSERT_TRUE(gamma.cancels);
    EXPECT_EQ(gamma.cancels.value().code, Problem::matte);
    EXPECT_LT(offscreen.measure(gamma.cancels.value().both_cured.pipeline).error.mean, 1);
    EXPECT_FALSE(cause_of("premultiplied", Problem::matte).cancels);

    const Explanation naive = verdict("naive");
    EXPECT_LT(offscreen.measure(naive.all_cured.pipeline).error.mean, 1);
    EXPECT_FALSE(naive.faults_cured.pipeline.target.srgb);
}

TEST_F(Verdict, CureAllAlsoCuresWhatItsCuresUncover) {
    view(soft_disc(), black, 0.4);
    for (const char* spec : {"bevy,premultiply=linear", "love,srgb-texture=on", "sdl2"})
        EXPECT_LT(offscreen.measure(verdict(spec).all_cured.pipeline).error.mean, 1) << spec;
}

TEST_F(Verdict, NoCureOfACutoutTurnsToBlending) {
    view(soft_disc(), black, 0.6);
    for (const char* spec :
         {"alpha-test", "alpha-test,cutout=hashed", "gltf-mask", "best,cutout=coverage,blend=off"}) {
        const Explanation explanation = verdict(spec);
        std::vector<Pipeline> cures{explanation.all_cured.pipeline};
        for (const Cause& cause : explanation.causes) cures.push_back(cause.cured.pipeline);
        for (const Pipeline& cured : cures) {
            EXPECT_NE(cured.shading.cutout, CutoutMode::off) << spec;
            EXPECT_EQ(blend_mode_of(cured.blend), BlendMode::off) << spec;
        }
        EXPECT_LT(cause_of(spec, Problem::alpha_test).cured.error.mean, explanation.pane.error.mean) << spec;
    }
}

TEST_F(Verdict, OnCutOutFoliageTheLeadAndCureAllHelp) {
    for (const char* sample : {"grass", "bush"}) {
        Scene scene = flat_scene({150, 190, 250, 255}, 0.2);
        scene.textures = {{sample}};
        show(scene, {104, 104});
        for (const char* spec : {"unreal-masked", "godot-scissor"}) {
            const Explanation explanation = verdict(spec);
            const Cause& lead = *std::ranges::min_element(explanation.causes, {}, &Cause::priority);
            EXPECT_LT(lead.cured.error.mean, explanation.pane.error.mean) << sample << " " << spec;
            EXPECT_LE(explanation.all_cured.error.mean, lead.cured.error.mean) << sample << " " << spec;
        }
        const Cause cutoff = cause_of("godot-scissor,cutoff=0.95", Problem::alpha_test);
        EXPECT_TRUE(cutoff.kind == CauseKind::fault && cutoff.priority == 0) << sample;
        EXPECT_EQ(cutoff.cured.pipeline, parse_spec("godot-scissor")) << sample;
        EXPECT_EQ(lead_of("best,cutout=coverage,blend=off"), "alpha-test") << sample;
    }
}

TEST_F(Verdict, AdviceNamesOnlyWhatIsMissing) {
    view(soft_disc(), black, 1.5);
    const Cause bc1 = cause_of("best,storage=bc1", Problem::bc1);
    EXPECT_EQ((bc1.message + bc1.fix).find("remultipl"), std::string::npos);
    const Cause coverage = cause_of("best,cutout=coverage,blend=off", Problem::alpha_test);
    EXPECT_EQ(coverage.fix, "Turn on MSAA.");
    EXPECT_EQ(coverage.cured.pipeline, parse_spec("best,cutout=coverage,blend=off,msaa=4"));
    const Cause gamma = cause_of("naive,srgb-framebuffer=on", Problem::gamma);
    EXPECT_EQ(gamma.message, describe_mismatch(parse_spec("naive,srgb-framebuffer=on")));
    EXPECT_EQ(gamma.fix, "Use an sRGB texture.");
    EXPECT_EQ(lead_of("best,unmatte=#ff00ff"), "unmatte");
}

TEST_F(Verdict, TheSharedReferenceIsTheMeanLightUnderEachPixel) {
    const Image8 texture = random_texture(96, 96, 7);
    const Assets assets{.textures = {make_texture({texture}, {"noise"})}};
    for (const int shrink : {1, 2, 4, 8}) {
        const int size = 96 / shrink;
        offscreen.set_scene(flat_scene(black, 1.0 / shrink), assets, {size, size});
        const Image8 drawn = offscreen.picture(
            reference_for(parse_spec("naive,lod-bias=3,filter=nearest"), Yardstick::shared));
        Image8 expected(size, size, black);
        for (int i = 0; i < size * size * 3; ++i) {
            const int x = i / 3 % size;
            const int y = i / 3 / size;
            double light = 0;
            for (int j = 0; j < shrink * shrink; ++j) {
                const Rgba8 texel = texture.at(x * shrink + j % shrink, y * shrink + j / shrink);
                light += srgb_decode(to_unit(texel[i % 3])) * to_unit(texel.a);
            }
            expected.at(x, y)[i % 3] =
                from_unit<std::uint8_t>(srgb_encode(static_cast<float>(light / (shrink * shrink))));
        }
        EXPECT_LE(largest_difference(drawn, expected), 1) << shrink;
    }
}

TEST_F(Verdict, BlurAndAliasingCountInTheTotalAndAreCauses) {
    Scene scene = flat_scene(black, 0.15);
    scene.textures = {{"grass"}};
    show(scene, {120, 120});
    for (const auto& [spec, lead] : {std::pair("best,lod-bias=5", "blur"),
                                     {"best,mips=off", "aliasing"},
                                     {"best,mips=off,filter=nearest", "aliasing"},
                                     {"best,lod-bias=-4", "aliasing"}}) {
        EXPECT_LT(error_of(spec).mean, 1) << spec;
        EXPECT_GT(total_of(spec), 1.5 * total_of("best")) << spec;
        EXPECT_EQ(lead_of(spec), lead) << spec;
        EXPECT_EQ(verdict(spec).all_cured.pipeline, parse_spec("best")) << spec;
    }
    view(soft_disc(), black, 1.7);
    EXPECT_EQ(lead_of("best,filter=nearest"), "none");
}

TEST_F(Verdict, EachOperatorIsJudgedAgainstItselfDoneRightly) {
    const Assets assets{.textures = {make_texture({row_of({{200, 100, 50, 102}})}, {"texel"})}};
    const Rgba8 behind{48, 128, 192, 255};
    offscreen.set_scene(flat_scene(behind, 1), assets, {1, 1});
    const Rgba8 texel{200, 100, 50, 102};
    for (const std::string mode : {"additive", "multiply", "screen"}) {
        Rgba8 expected = black;
        for (int c = 0; c < 3; ++c) {
            const float source = srgb_decode(to_unit(texel[c])) * 0.4F;
            const float under = srgb_decode(to_unit(behind[c]));
            const std::map<std::string, float> light{{"additive", source + under},
                                                     {"multiply", under * (source + 0.6F)},
                                                     {"screen", source + under - source * under}};
            expected[c] = from_unit<std::uint8_t>(srgb_encode(light.at(mode)));
        }
        EXPECT_TRUE(
            is_near(offscreen.measure(parse_spec("naive,blend=" + mode)).reference.at(0, 0), expected))
            << mode;
    }
    view(soft_disc(), behind, 1.5);
    for (const char* spec : {"linear,blend=additive", "naive,blend=multiply", "naive,blend=screen"}) {
        EXPECT_EQ(lead_of(spec), "mismatch") << spec;
        const Outcome cured = verdict(spec).all_cured;
        EXPECT_EQ(operator_of(cured.pipeline), operator_of(parse_spec(spec))) << spec;
        EXPECT_LT(cured.error.mean, 1) << spec;
    }
}

}  // namespace
}  // namespace fringe::test
