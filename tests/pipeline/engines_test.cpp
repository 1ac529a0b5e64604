#include "pipeline/engines/engines.h"

#include <gtest/gtest.h>

#include <set>

#include "pipeline/spec.h"

namespace fringe {
namespace {

TEST(Engines, EachIsAPresetWithOneSettingPerCode) {
    for (const char* name :
         {"browser", "threejs", "pixijs", "godot-2d", "godot-3d", "godot-scissor", "unity-gamma",
          "unity-linear", "unity-sprite", "unity-clip", "unreal", "unreal-masked", "gltf-mask", "gltf-blend",
          "sdl2", "raylib", "love", "monogame", "bevy"}) {
        ASSERT_NE(find_engine(name), nullptr) << name;
        EXPECT_NE(engine_advice(name, Problem::hidden_color), "") << name;
        EXPECT_NE(engine_advice(name, Problem::mismatch), "") << name;
    }
    for (const Engine& engine : engines()) {
        EXPECT_EQ(format_spec(parse_spec(engine.preset.name), engine.preset.name), engine.preset.name);
        std::set<Problem> codes;
        for (const EngineAdvice& advice : engine.advice) {
            for (const Problem code : advice.cures)
                EXPECT_TRUE(codes.insert(code).second)
                    << engine.preset.name << " repeats " << problem_names[code];
        }
    }
}

TEST(Engines, NoneMismatchesItsOwnBlendingOrEncoding) {
    for (const Engine& engine : engines()) {
        const Pipeline pane = parse_spec(engine.preset.name);
        EXPECT_EQ(pane.texture.srgb, pane.shading.encode != pane.target.srgb) << engine.preset.name;
        if (blend_mode_of(pane.blend) == BlendMode::off) continue;
        EXPECT_EQ(output_is_premultiplied(pane), pane.blend.rgb.source == BlendFactor::one)
            << engine.preset.name;
    }
}

TEST(Engines, FoliagePresetsCutAtTheirEnginesOwnLevel) {
    for (const auto& [name, cutoff] :
         {std::pair("unreal-masked", 0.3333F), {"unity-clip", 0.5F}, {"godot-scissor", 0.5F}}) {
        const Pipeline pane = parse_spec(name);
        EXPECT_EQ(pane.shading.cutout, CutoutMode::test) << name;
        EXPECT_EQ(blend_mode_of(pane.blend), BlendMode::off) << name;
        EXPECT_EQ(pane.texture.cutoff, cutoff) << name;
    }
    // The thresholds alone do nothing.
    EXPECT_NE(engine_advice("unreal-masked", Problem::coverage_loss).find("Do Scale Mips"),
              std::string::npos);
}

TEST(Engines, SayWhereTheyComeFrom) {
    EXPECT_EQ(provenance(*find_engine("love")), "measured (LÖVE 11.4)");
    EXPECT_EQ(provenance(*find_engine("unreal")), "from documentation");
    EXPECT_EQ(engine_advice("naive", Problem::hidden_color), "");
    EXPECT_NE(engine_advice("godot-2d", Problem::hidden_color).find("Fix Alpha Border"), std::string::npos);
}

}  // namespace
}  // namespace fringe
