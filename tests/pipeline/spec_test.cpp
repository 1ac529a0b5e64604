#include "pipeline/spec.h"

#include <gtest/gtest.h>

#include <random>

#include "pipeline/linked_options.h"
#include "pipeline/options.h"
#include "pipeline/presets.h"

namespace fringe {
namespace {

std::string error_of(std::string_view spec) {
    try {
        parse_spec(spec);
    } catch (const Error& error) {
        return error.what();
    }
    return "accepted";
}

Pipeline random_pipeline(std::mt19937& random) {
    Pipeline pipeline = parse_spec(core_presets()[random() % core_presets().size()].name);
    for (const Option& option : pane_options()) {
        if (random() % 3 != 0) continue;
        std::string value = option.values[random() % option.values.size()];
        if (option.free_value == FreeValue::rgb) value = "#12abF0";
        if (option.free_value == FreeValue::rgba) value = "#12abF080";
        if (option.free_value == FreeValue::number) value = "0.3333";
        if (option.free_value == FreeValue::texels || option.free_value == FreeValue::whole_number)
            value = "3";
        option.set(pipeline, value);
    }
    return pipeline;
}

TEST(Spec, TheFirstValueOfEachOptionIsItsDefault) {
    for (const Option& option : pane_options()) EXPECT_EQ(option.get({}), option.values.at(0)) << option.key;
    EXPECT_EQ(parse_spec("naive"), Pipeline());
}

TEST(Spec, KeysApplyLiterallyAndInOrder) {
    const Pipeline pipeline = parse_spec("naive, premultiply=encoded ,blend=additive,src-rgb=one");
    EXPECT_EQ(pipeline.texture.premultiply, Premultiply::encoded);
    EXPECT_EQ(pipeline.blend.rgb, (BlendFunction{BlendFactor::one, BlendFactor::one}));
    EXPECT_EQ(parse_spec("src-rgb=one,blend=straight"), Pipeline());
}

TEST(Spec, AnyPipelineSurvivesBeingWrittenAndRead) {
    std::mt19937 random(1);
    for (int i = 0; i < 200; ++i) {
        const Pipeline pipeline = random_pipeline(random);
        EXPECT_EQ(parse_spec(format_spec(pipeline)), pipeline) << format_spec(pipeline);
        EXPECT_EQ(parse_spec(format_spec(pipeline, "best")), pipeline) << format_spec(pipeline, "best");
    }
}

TEST(Spec, APipelineIsNamedAfterTheClosestPreset) {
    for (const Preset& preset : core_presets()) EXPECT_EQ(format_spec(parse_spec(preset.name)), preset.name);
    EXPECT_EQ(format_spec(parse_spec("linear,unmatte=auto,defringe=auto,wrap=repeat")), "best,wrap=repeat");
}

TEST(Spec, MistakesAreNamedWithTheNearestValidWord) {
    EXPECT_TRUE(error_of("niave").starts_with("unknown preset 'niave'; did you mean 'naive'?"));
    EXPECT_EQ(error_of("naive,filtre=nearest"), "unknown option 'filtre'; did you mean 'filter'?");
    EXPECT_EQ(error_of("naive,wrap=repaet"),
              "wrap: unknown value 'repaet'; did you mean 'repeat'? (valid: clamp, repeat)");
    EXPECT_EQ(error_of("naive,cutoff=2"), "cutoff: '2' is not a number from 0 to 1");
    EXPECT_EQ(error_of("naive,aniso=1.5"), "aniso: '1.5' is not a whole number from 1 to 16");
    EXPECT_EQ(error_of("naive,wrap"), "wrap needs a value, written wrap=VALUE (valid: clamp, repeat)");
}

TEST(LinkedOptions, LinkedTogglesNeverLeaveAMismatch) {
    for (const char* start : {"naive", "best", "alpha-test", "premultiplied,blend=screen",
                              "naive,blend=additive", "naive,srgb-texture=on,shader-encode=on"}) {
        std::mt19937 random(2);
        Pipeline pipeline = parse_spec(start);
        for (int step = 0; step < 20; ++step) {
            (random() % 2 == 0 ? set_premultiplied_linked : set_srgb_linked)(pipeline, random() % 2 == 0);
            EXPECT_EQ(describe_mismatch(pipeline), "") << start << " became " << format_spec(pipeline);
        }
    }
}

TEST(LinkedOptions, EveryBlendModeSuitsEveryPresetsUpload) {
    for (const std::string& preset : preset_names()) {
        Pipeline pipeline = parse_spec(preset);
        const TextureRecipe upload = pipeline.texture;
        for (const std::string& name : blend_mode_names.all()) {
            const BlendMode mode = blend_mode_names.parse(name, "mode");
            set_blend_mode_linked(pipeline, mode);
            EXPECT_EQ(describe_mismatch(pipeline), "") << preset << " " << name;
            EXPECT_EQ(linked_blend_mode_of(pipeline), mode) << preset << " " << name;
            EXPECT_EQ(pipeline.texture, upload) << preset << " " << name;
            Pipeline flipped = pipeline;
            set_premultiplied_linked(flipped, !texture_is_premultiplied(pipeline));
            set_blend_mode_linked(flipped, mode);
            EXPECT_EQ(describe_mismatch(flipped), "") << format_spec(flipped);
        }
    }
}

TEST(LinkedOptions, AWrittenBlendModeStaysLiteral) {
    Pipeline linked = parse_spec("linear");
    set_blend_mode_linked(linked, BlendMode::additive);
    EXPECT_EQ(linked.blend.rgb, (BlendFunction{BlendFactor::one, BlendFactor::one}));
    EXPECT_EQ(parse_spec(format_spec(linked)), linked);
    EXPECT_EQ(alpha_multiplications(parse_spec("linear,blend=additive")), 2);
}

TEST(LinkedOptions, BothTogglesTurnNaiveIntoLinear) {
    Pipeline pipeline;
    set_premultiplied_linked(pipeline, true);
    EXPECT_EQ(format_spec(pipeline), "premultiplied");
    set_srgb_linked(pipeline, true);
    EXPECT_EQ(format_spec(pipeline), "linear,storage=8");
}

TEST(LinkedOptions, EachClassicMistakeIsDescribed) {
    const std::pair<const char*, const char*> mistakes[] = {
        {"naive,premultiply=encoded", "twice"},         {"naive,blend=premultiplied", "hidden colour"},
        {"naive,srgb-framebuffer=on", "washed out"},    {"naive,srgb-texture=on", "too dark"},
        {"linear,premultiply=encoded", "then decoded"}, {"alpha-test,cutout=coverage", "msaa=4"}};
    for (const auto& [spec, words] : mistakes) {
        EXPECT_NE(describe_mismatch(parse_spec(spec)).find(words), std::string::npos) << spec;
    }
}

TEST(Blend, TheFormulaFollowsTheFactors) {
    EXPECT_EQ(blend_formula({}, BlendPart::rgb), "src.rgb × src.a + dst.rgb × (1 − src.a)");
    EXPECT_EQ(blend_formula({}, BlendPart::alpha), "src.a + dst.a × (1 − src.a)");
    EXPECT_EQ(blend_formula(parse_spec("eq-rgb=max").blend, BlendPart::rgb), "max(src.rgb, dst.rgb)");
    EXPECT_EQ(blend_formula(parse_spec("blend=additive,eq-rgb=reverse-subtract").blend, BlendPart::rgb),
              "dst.rgb − src.rgb × src.a");
}

TEST(Pipeline, StateThatDoesNotShapeTexelsSharesATexture) {
    EXPECT_EQ(effective_recipe(parse_spec("naive,cutoff=0.2,bleed-method=grow,wrap=repeat,blend=off")),
              effective_recipe({}));
    EXPECT_EQ(effective_recipe(parse_spec("naive,mip-space=encoded")), effective_recipe({}));
    EXPECT_NE(effective_recipe(parse_spec("naive,mip-space=linear")), effective_recipe({}));
    EXPECT_NE(effective_recipe(parse_spec("naive,mips=coverage,cutoff=0.2")),
              effective_recipe(parse_spec("naive,mips=coverage")));
}

}  // namespace
}  // namespace fringe
