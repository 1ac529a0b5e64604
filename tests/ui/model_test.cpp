// The parts of the window that need no window.
#include <gtest/gtest.h>

#include <future>
#include <random>

#include "support/in_folder.h"
#include "ui/model/editor.h"
#include "ui/model/edits.h"
#include "ui/model/examination.h"
#include "ui/model/modes.h"
#include "ui/model/playback.h"
#include "ui/model/preferences.h"
#include "ui/model/stage_layout.h"
#include "ui/model/status.h"
#include "ui/model/texel_view.h"
#include "ui/opener.h"
#include "world/camera.h"

namespace fringe::ui {
namespace {

using Settings = InFolder;
using OpacityOffer = InFolder;

TEST(Editor, EverythingBetweenTwoCommitsIsOneStepAndANewEditEndsRedo) {
    Editor editor({});
    Document& document = editor.document();
    for (int i = 1; i <= 5; ++i) document.scene.orbit.yaw = i;
    editor.commit();
    editor.commit();
    editor.undo();
    EXPECT_EQ(document, Document());
    EXPECT_FALSE(editor.can_undo());
    editor.redo();
    EXPECT_EQ(document.scene.orbit.yaw, 5);

    editor.undo();
    document.note = "another way";
    editor.redo();
    EXPECT_EQ(document.scene.orbit.yaw, 0);
    EXPECT_EQ(document.note, "another way");
}

TEST(Editor, PassingTimeIsNoStepAndOldStepsAreDropped) {
    Editor editor({});
    Document& document = editor.document();
    editor.follow([](Document& d) { d.scene.time = 3; });
    EXPECT_FALSE(editor.can_undo());
    for (int i = 1; i <= 250; ++i) {
        document.scene.forest.seed = i + 1;
        editor.commit();
    }
    std::size_t steps = 0;
    for (; editor.can_undo(); ++steps) editor.undo();
    EXPECT_EQ(steps, Editor::most_steps);
}

TEST_F(Settings, VersionOneIsReadAndWrittenBackWithNamesThatAreNotUnicode) {
    const Preferences read = load_preferences(FRINGE_SOURCE_DIR "/tests/ui/settings-v1.json");
    EXPECT_EQ(read.problem, "");
    EXPECT_EQ(read.window, (Size{1100, 680}));
    EXPECT_EQ(read.recent, (std::vector<Path>{"/art/fougère.png", "/art/\xff.png"}));

    const Path file = put("settings.json", R"({"version": 1, "later-addition": 7})");
    save_preferences(read, file);
    EXPECT_EQ(load_preferences(file).recent, read.recent);
    EXPECT_NE(text_of(file).find("later-addition"), std::string::npos);
}

TEST_F(Settings, DamagedOrNewerOnesGiveDefaultsAndAreLeftAlone) {
    for (const char* text :
         {"", "{\"version\": 1, \"win", "[]", "7", R"({"window": {}})", R"({"version": 2})",
          R"({"version": 1, "window": 5})", R"({"version": 1, "recent": [{}]})",
          R"({"version": 1, "window": {"width": "wide"}})"}) {
        const Path file = put("settings.json", text);
        const Preferences read = load_preferences(file);
        EXPECT_NE(read.problem.find("settings.json"), std::string::npos) << text;
        EXPECT_EQ(read.window, Preferences().window) << text;
        save_preferences(read, file);
        EXPECT_EQ(text_of(file), text);
    }
}

TEST_F(OpacityOffer, IsANeighbourWithTheSameSubject) {
    for (const char* name : {"leaf_opacity.png", "Oak-Alpha.TGA", "fern_alpha_1k.png", "fern_alpha_2k.png",
                             "ash_opacity.txt", "leafy_alpha.png"})
        put(name);
    EXPECT_EQ(find_opacity_file(folder / "leaf.jpg"), folder / "leaf_opacity.png");
    EXPECT_EQ(find_opacity_file(folder / "leaf_BaseColor.png"), folder / "leaf_opacity.png");
    EXPECT_EQ(find_opacity_file(folder / "oak.png"), folder / "Oak-Alpha.TGA");
    EXPECT_EQ(find_opacity_file(folder / "fern_diff_2k.jpg"), folder / "fern_alpha_2k.png");
    for (const char* name :
         {"ash.png", "lea.png", "leaf_opacity.png", "leaf_normal.png", "missing/leaf.png"}) {
        EXPECT_EQ(find_opacity_file(folder / name), Path()) << name;
    }
}

template <class Value>
const Value* finished(Computed<int, Value>& computed, Worker& worker, int key) {
    while (!worker.idle()) std::this_thread::sleep_for(std::chrono::milliseconds(1));
    computed.poll(key);
    return computed.current();
}

TEST(Computed, ANewerRequestStopsTheOneUnderWayAndSkipsThoseWaiting) {
    std::promise<void> started;
    std::promise<void> superseded;
    std::vector<int> completed;
    Worker worker({});
    Computed<int, int> square;
    const auto request = [&](int key) {
        square.request(worker, key, [&, key](const Progress& progress) {
            if (key == 1) {
                started.set_value();
                superseded.get_future().wait();
                progress(0.5F);
            }
            completed.push_back(key);
            return key * key;
        });
        return square.current();
    };
    EXPECT_EQ(request(1), nullptr);
    started.get_future().wait();
    for (const int key : {2, 3, 3}) request(key);
    superseded.set_value();
    ASSERT_NE(finished(square, worker, 3), nullptr);
    EXPECT_EQ(*request(3), 9);
    EXPECT_EQ(completed, std::vector{3});
}

TEST(Computed, AFailureIsReportedOnceAndNotRetried) {
    Worker worker({});
    Computed<int, int> value;
    int attempts = 0;
    const auto work = [&](const Progress&) -> int { fail("attempt {} failed", ++attempts); };
    for (int frame = 0; frame < 3; ++frame) {
        value.request(worker, 1, work);
        EXPECT_EQ(finished(value, worker, 1), nullptr);
    }
    EXPECT_EQ(value.error(), "attempt 1 failed");
}

// An Opener with no window, and the part of the frame loop that drives it.
class Opening : public testing::Test {
protected:
    void settle() {
        do {
            opener.update();
            std::this_thread::yield();
            jobs.finish(status);
            images.update(editor.scene());
        } while (!opener.idle() || !jobs.idle());
    }
    void edit_input(const std::function<void(InputOptions&)>& edit) {
        opener.edit_images([edit](Document& d) { edit(d.scene.textures[0].input); });
        opener.update();
    }

    Editor editor{{.scene = {.textures = {{"icon"}}}}};
    Modes modes;
    Playback playback;
    Status status;
    Jobs jobs{nullptr};
    AssetWatcher images{read_images(editor.scene()), [] {}};
    Opener opener{Opener::Needs(editor, modes, playback, status, jobs, images), {}, nullptr};
};

TEST_F(Opening, TwoQuickEditsToHowAFileIsReadBothTakeEffect) {
    edit_input([](InputOptions& input) { input.alpha = InputAlpha::premultiplied; });
    edit_input([](InputOptions& input) { input.space = InputSpace::linear; });
    settle();
    const InputOptions both{InputAlpha::premultiplied, InputSpace::linear};
    EXPECT_EQ(editor.source().input, both);
    EXPECT_NE(images.find(editor.source()), nullptr);
    editor.undo();
    EXPECT_EQ(editor.source().input, InputOptions{InputAlpha::premultiplied});
}

TEST_F(Opening, AnEditThatFailsIsReportedAndCostsNoOther) {
    edit_input([](InputOptions& input) { input.alpha = InputAlpha::premultiplied; });
    edit_input([](InputOptions& input) { input.opacity_file = "missing.png"; });
    edit_input([](InputOptions& input) { input.space = InputSpace::linear; });
    settle();
    EXPECT_EQ(editor.source().input, (InputOptions{InputAlpha::premultiplied, InputSpace::linear}));
    EXPECT_TRUE(status.is_error());
    EXPECT_NE(status.text().find("missing.png"), std::string::npos);
}

TEST_F(Opening, ALessonIsKnownByWhereItCameFromAndNotByItsWords) {
    opener.open_lesson(2);
    settle();
    const std::string note = editor.document().note;
    EXPECT_EQ(editor.lesson(), 2U);
    opener.open_textures({{"icon"}});
    settle();
    EXPECT_EQ(editor.document().note, "");
    editor.document().note = note;
    EXPECT_EQ(editor.lesson(), std::nullopt);
    editor.undo();
    editor.undo();
    EXPECT_EQ(editor.lesson(), 2U);
}

TEST(StageLayout, PanesAreEvenAndStayApartInsideTheArea) {
    for (const Size area :
         {Size{704, 230}, Size{704, 564}, Size{961, 643}, Size{3520, 2084}, Size{500, 1800}}) {
        for (int count = 1; count <= max_panes; ++count) {
            const StageLayout layout = arrange_panes(count, area, {8, 48});
            const glm::ivec2 size(layout.pane.width, layout.pane.height);
            ASSERT_EQ(std::ssize(layout.corners), count);
            EXPECT_EQ(size % 2, glm::ivec2(0));
            for (const glm::ivec2& corner : layout.corners) {
                EXPECT_TRUE(corner.x >= 0 && corner.y >= 48 && corner.x + size.x <= area.width &&
                            corner.y + size.y <= area.height);
                const auto overlaps = [&](glm::ivec2 other) {
                    return std::abs(other.x - corner.x) < size.x + 8 &&
                           std::abs(other.y - corner.y) < size.y + 48;
                };
                EXPECT_EQ(std::ranges::count_if(layout.corners, overlaps), 1);
            }
        }
    }
    EXPECT_EQ(arrange_panes(2, {960, 640}, {8, 48}, Size{901, 201}).pane, (Size{901, 201}));
}

TEST(Edits, AWipeStaysOnItsPanesWhenOthersComeAndGo) {
    Document document;
    insert_pane(document, 0, parse_pane("linear"));
    EXPECT_EQ(document.comparison.pair, glm::ivec2(2, 3));
    remove_pane(document, 0);
    EXPECT_EQ(document, Document());
    remove_pane(document, 1);
    remove_pane(document, 0);
    ASSERT_EQ(document.panes.size(), 1U);
    for (int i = 0; i < 9; ++i) insert_pane(document, document.panes.size(), parse_pane("best"));
    EXPECT_EQ(std::ssize(document.panes), max_panes);
    EXPECT_EQ(document.comparison.pair, glm::ivec2(1, 2));
}

TEST(Edits, TheLoupeKeepsItsSpotWhenPanesChangeSize) {
    Scene scene{.layout = Layout::flat};
    // Fitted, a 10-texel square has 10 and then 30 pixels a texel, and starts at x = 50 and then at y = 50.
    EXPECT_EQ(same_spot(scene, {10, 10}, {75, 15}, {200, 100}, {300, 400}), glm::ivec2(76, 96));
    scene.flat.zoom = 4;
    EXPECT_EQ(same_spot(scene, {10, 10}, {75, 15}, {200, 100}, {300, 400}), glm::ivec2(125, 165));
    // A wider pane of the same height shows more at the sides, at the same scale.
    EXPECT_EQ(same_spot(Scene(), {10, 10}, {30, 40}, {400, 300}, {600, 300}), glm::ivec2(130, 40));
}

TEST(Edits, ActualSizePutsTexelsOfAnOddTextureOnWholePixels) {
    Scene scene;
    scene.flat.offset = {10.3, -7.7};
    show_actual_size(scene, {33, 20}, {200, 100});
    const glm::dvec2 corner = FlatMapping(scene.flat, {33, 20}, {200, 100}).to_pane({0, 0});
    EXPECT_EQ(scene.flat.zoom, 1);
    EXPECT_EQ(corner, glm::dvec2(glm::ivec2(corner)));
}

TEST(TexelView, AReducedCompositeHasNoFringeOfItsOwn) {
    Image8 image(2, 2, Rgba8{255, 255, 255, 0});
    image.at(0, 0) = image.at(0, 1) = {255, 0, 255, 255};
    const Texels texels = texels_of(std::make_shared<const StraightImage>(image));
    const auto pixel = [&](TexelChannels channels) {
        return view_texels(texels, {}, {1, 1}, channels, Rgba8{0, 0, 0, 255}).at(0, 0);
    };
    EXPECT_EQ(pixel(TexelChannels::composite), (Rgba8{188, 0, 188, 255}));
    EXPECT_EQ(pixel(TexelChannels::rgb), (Rgba8{255, 188, 255, 255}));
    EXPECT_EQ(pixel(TexelChannels::alpha), (Rgba8{128, 128, 128, 255}));
}

TEST(TexelView, EveryWayOfStoringATexelGivesTheSameComposite) {
    const auto over_black = [](float value, bool linear, bool premultiplied, bool as_light) {
        const Texels texels{{1, 1},
                            [=](int, int) {
                                return RgbaF{value, value, value, 0.5F};
                            },
                            linear,
                            premultiplied,
                            as_light};
        return view_texels(texels, {}, {1, 1}, TexelChannels::composite, Rgba8{0, 0, 0, 255}).at(0, 0).r;
    };
    // White at half alpha is half the light, code 188.
    EXPECT_EQ(over_black(1, false, false, false), 188);
    EXPECT_EQ(over_black(0.5F, false, true, false), 188);
    EXPECT_EQ(over_black(0.7354F, false, true, true), 188);
    EXPECT_EQ(over_black(0.5F, true, true, true), 188);
    EXPECT_EQ(over_black(0.21405F, true, true, false), 188);
}

TEST(TexelView, ZoomingKeepsTheTexelUnderThePointer) {
    TexelWindow window;
    const glm::dvec2 before = window.texel_at({30, 70}, {64, 64}, {100, 100});
    window.zoom_at({30, 70}, 4, {64, 64}, {100, 100});
    const glm::dvec2 after = window.texel_at({30, 70}, {64, 64}, {100, 100});
    EXPECT_EQ(window.zoom, 4);
    EXPECT_NEAR(after.x, before.x, 1e-9);
    EXPECT_NEAR(after.y, before.y, 1e-9);
}

}  // namespace
}  // namespace fringe::ui
