#include <gtest/gtest.h>

#include <random>

#include "repair/bleed/bleed.h"
#include "repair/edges/defringe.h"
#include "support/matte_art.h"

namespace fringe::test {
namespace {

void paste(Image8& sheet, const Image8& image, int left, int top) {
    for (int y = 0; y < image.height(); ++y) std::ranges::copy(image.row(y), &sheet.at(left, top + y));
}

Image8 crop(const Image8& sheet, int left, int top, int size) {
    Image8 image(size, size);
    for (int y = 0; y < size; ++y) std::copy_n(&sheet.at(left, top + y), size, &image.at(0, y));
    return image;
}

Rgba8 by_formula(Rgba8 texel, Rgba8 backdrop, MixSpace space) {
    StraightImage image = Image8(1, 1, texel);
    unmatte(image, backdrop, space);
    return std::get<Image8>(image).at(0, 0);
}

Image8 defringed(const Image8& image, int width) {
    StraightImage held = image;
    defringe(held, width);
    return std::get<Image8>(held);
}

Image8 leaf(int size = 96) {
    return picture(size, mottled, petals(size));
}

TEST(Unmatte, ANamedColourFollowsTheFormula) {
    const Rgba8 white{255, 255, 255, 255};
    EXPECT_EQ(by_formula({60, 125, 145, 128}, {100, 150, 250, 255}, MixSpace::encoded),
              (Rgba8{20, 100, 41, 128}));
    // Half of the light of white is code 188, and a fifth is 124.
    EXPECT_EQ(by_formula({124, 0, 188, 51}, {0, 0, 0, 255}, MixSpace::linear), (Rgba8{255, 0, 255, 51}));
    EXPECT_EQ(by_formula({10, 204, 255, 102}, white, MixSpace::encoded).r, 0);
    EXPECT_EQ(by_formula({1, 2, 3, 0}, white, MixSpace::encoded), (Rgba8{1, 2, 3, 0}));
    EXPECT_EQ(by_formula({1, 2, 3, 255}, white, MixSpace::linear), (Rgba8{1, 2, 3, 255}));
}

TEST(UnmatteAuto, FindsTheBackdropAndTheSpaceThoughHiddenTexelsAreWiped) {
    for (const Tint tint : {white_tint, black_tint, sky_tint, Tint{1, 0, 1}}) {
        for (const MixSpace space : {MixSpace::encoded, MixSpace::linear}) {
            const auto [image, report] = mend(with_hidden(with_matte(leaf(), flat(tint), space), {}));
            ASSERT_TRUE(report.found) << report.evidence;
            EXPECT_EQ(report.space, space);
            EXPECT_FALSE(report.varies);
            for (int channel = 0; channel < 3; ++channel)
                EXPECT_NEAR(report.backdrop[channel], 255 * tint[channel], 2);
            EXPECT_LT(edge_error(image, leaf()), 2) << report.evidence;
        }
    }
}

TEST(UnmatteAuto, FollowsASkyThatVariesThroughNoise) {
    const Paint sky = [](float, float y) { return Tint{0.2F + y / 250, 0.45F + y / 400, 0.92F}; };
    const Image8 photo = with_noise(with_matte(leaf(160), sky, MixSpace::linear), 3, 1);
    const auto [image, report] = mend(photo);
    EXPECT_TRUE(report.varies);
    EXPECT_EQ(report.space, MixSpace::linear);
    EXPECT_GT(edge_error(photo, leaf(160)), 30);
    EXPECT_LT(edge_error(image, leaf(160)), 5);
}

TEST(UnmatteAuto, MendsAPhotographWhoseMaskIsTooGenerous) {
    const Image8 truth = with_noise(leaf(128), 12, 2);
    Image8 photo = truth;
    for (Rgba8& texel : photo.texels()) texel.a = from_unit<std::uint8_t>(std::pow(to_unit(texel.a), 1.5F));
    photo = with_matte(photo, flat(white_tint));
    for (std::size_t i = 0; i < truth.texels().size(); ++i) photo.texels()[i].a = truth.texels()[i].a;
    EXPECT_LT(edge_error(mend(photo).image, truth), edge_error(photo, truth) / 4);
}

TEST(UnmatteAuto, KeepsThePrecisionOfSixteenBits) {
    const Image16 truth = picture<std::uint16_t>(96, mottled, petals(96));
    EXPECT_LT(edge_error(mend(with_matte(truth, flat(white_tint))).image, truth), 0.1);
}

TEST(UnmatteAuto, MendsSmallSpritesAndFeatheredOnes) {
    for (const Image8& truth : {leaf(20), picture(128, mottled, petals(128, 14))}) {
        EXPECT_LT(edge_error(mend(with_matte(truth, flat(white_tint))).image, truth), 1.5) << truth.width();
    }
}

TEST(UnmatteAuto, MendsStalksThatHaveNoOpaqueTexel) {
    const Cover stalks = [](float x, float y) {
        return std::max(0.8F - std::abs(std::fmod(x + 0.3F * y, 9.0F) - 4) / 2, 0.0F);
    };
    const Image8 truth = picture(64, flat({0.6F, 0.5F, 0.2F}), stalks);
    EXPECT_LT(edge_error(mend(with_matte(truth, flat(sky_tint))).image, truth), 1.5);
}

TEST(UnmatteAuto, JudgesEachSpriteOfAnAtlasOnItsOwn) {
    Image8 sheet(288, 96);
    paste(sheet, with_matte(leaf(), flat(white_tint)), 0, 0);
    paste(sheet, leaf(), 96, 0);
    paste(sheet, with_matte(leaf(), flat(black_tint)), 192, 0);
    const auto [image, report] = mend(sheet);
    EXPECT_TRUE(report.varies);
    EXPECT_LT(edge_error(crop(image, 0, 0, 96), leaf()), 1);
    EXPECT_EQ(crop(image, 96, 0, 96), leaf());
    EXPECT_LT(edge_error(crop(image, 192, 0, 96), leaf()), 1);
}

TEST(UnmatteAuto, DividesAPremultipliedAtlasWholeGlowAndAll) {
    const Cover glow = [](float x, float y) {
        return std::max(0.6F - std::hypot(x - 48, y - 48) / 70, 0.0F);
    };
    Image8 truth(192, 96);
    paste(truth, leaf(), 0, 0);
    paste(truth, picture(96, flat({1, 0.6F, 0.3F}), glow), 96, 0);
    const auto [image, report] = mend(with_matte(truth, flat(black_tint)));
    EXPECT_TRUE(report.premultiplied);
    EXPECT_LT(edge_error(crop(image, 96, 0, 96), crop(truth, 96, 0, 96)), 1);
}

TEST(UnmatteAuto, TellsApartSpritesThatTouch) {
    const Cover tree = [](float x, float y) { return std::abs(x - 192) < 2 ? 1.0F : petals(384, 4)(x, y); };
    const Image8 truth = picture(384, mottled, tree);
    Image8 sheet(384, 768);
    paste(sheet, truth, 0, 0);
    paste(sheet, with_matte(truth, flat(white_tint)), 0, 384);
    const Image8 image = mend(sheet).image;
    EXPECT_EQ(crop(image, 0, 0, 384), truth);
    EXPECT_LT(edge_error(crop(image, 0, 384, 384), truth), 1);
}

void expect_untouched(const Image8& art, const std::string& what) {
    const auto [image, report] = mend(art);
    EXPECT_FALSE(report.found) << what << ": " << report.evidence;
    EXPECT_FALSE(report.evidence.empty()) << what;
    EXPECT_TRUE(image == art) << what;
}

TEST(UnmatteAuto, LeavesCleanArtAloneWhateverIsHidden) {
    expect_untouched(with_hidden(leaf(), {255, 255, 255, 0}), "on white");
    expect_untouched(with_noise(leaf(), 20, 3), "noisy");
    expect_untouched(picture(96, mottled, [](float x, float) { return x / 96; }), "a ramp");
    expect_untouched(Image8(1, 1, {9, 9, 9, 100}), "one texel");
    expect_untouched(Image8(), "nothing");
}

TEST(UnmatteAuto, LeavesOutlinesShadowsGlowsAndGlassAlone) {
    const Cover body = petals(96, 1);
    const Cover halo = [](float x, float y) { return 0.7F * petals(96, 10, 3)(x, y); };
    const Cover shadow = [](float x, float y) { return 0.5F * petals(96, 4)(x - 3, y - 3); };
    const Cover frame = [&](float x, float y) { return body(x, y) - petals(96, 1, -4)(x, y); };
    const Cover pane = [](float x, float y) { return 0.4F * petals(96, 1, -2)(x, y); };
    for (const Tint tint : {black_tint, white_tint, Tint{1, 0.9F, 0.2F}, Tint{0.1F, 0.1F, 0.4F}}) {
        const std::string name = " " + testing::PrintToString(tint);
        expect_untouched(layered(96, mottled, body, tint, petals(96, 1, 1)), "outline" + name);
        expect_untouched(layered(96, mottled, body, tint, halo), "glow" + name);
        expect_untouched(layered(96, mottled, body, tint, shadow), "shadow" + name);
        expect_untouched(layered(96, mottled, frame, tint, pane), "glass" + name);
    }
}

TEST(UnmatteAuto, LeavesAFlameWhoseColourFollowsItsAlpha) {
    const Cover fade = [](float x, float y) {
        return std::clamp(1.2F - std::hypot(x - 32, y - 32) / 25, 0.0F, 1.0F);
    };
    expect_untouched(with_matte(picture(64, flat({1, 1, 0.8F}), fade), flat({1, 0.3F, 0})), "flame");
}

TEST(UnmatteAuto, ChangesOnlySoftColoursAndNothingTheSecondTime) {
    std::mt19937 random(7);
    const auto unit = [&] { return static_cast<float>(random() % 256) / 255; };
    int found = 0;
    for (unsigned trial = 0; trial < 60; ++trial) {
        const int size = 8 + static_cast<int>(random() % 60);
        const Image8 art = picture(size, mottled, petals(size, 1 + 6 * unit()));
        const MixSpace space = trial % 2 == 0 ? MixSpace::encoded : MixSpace::linear;
        const Image8 source = with_noise(with_matte(art, flat({unit(), unit(), unit()}), space),
                                         static_cast<int>(trial % 5 * (trial % 7)), trial);
        const auto [once, report] = mend(source);
        found += report.found ? 1 : 0;
        for (std::size_t i = 0; i < source.texels().size(); ++i) {
            const Rgba8 before = source.texels()[i];
            ASSERT_EQ(once.texels()[i].a, before.a);
            ASSERT_TRUE(once.texels()[i] == before || (report.found && before.a != 0 && before.a != 255));
        }
        StraightImage bled = once;
        bleed(bled, {.distance = bleed_full});
        expect_untouched(std::get<Image8>(bled), "trial " + std::to_string(trial));
    }
    EXPECT_GT(found, 20);
}

TEST(UnmatteAuto, ReportsProgressAndCanBeCancelled) {
    StraightImage image = with_matte(leaf(), flat(white_tint));
    const StraightImage before = image;
    EXPECT_THROW(mend_edges(image, {.mattes = true}, [](float) { throw Cancelled(); }), Cancelled);
    EXPECT_TRUE(image == before);
    EXPECT_TRUE(mend_edges(image, {.mattes = true}).found);
}

TEST(Defringe, RecoloursAnOpaqueRimAndNothingElse) {
    const Tint green{0.2F, 0.6F, 0.2F};
    const auto hard = [](float grow) -> Cover {
        return [=](float x, float y) { return std::hypot(x - 24, y - 24) < 15 + grow ? 1.0F : 0.0F; };
    };
    const Rgba8 hidden{1, 2, 3, 0};
    const Image8 photo = with_hidden(layered(48, flat(green), hard(-1.2F), white_tint, hard(0)), hidden);
    EXPECT_EQ(defringed(photo, 2), with_hidden(picture(48, flat(green), hard(0)), hidden));
    EXPECT_EQ(defringed(photo, 0), photo);

    const Image8 once = defringed(leaf(), 3);
    EXPECT_NE(once, leaf());
    EXPECT_EQ(crop(once, 36, 36, 24), crop(leaf(), 36, 36, 24));
    EXPECT_EQ(defringed(once, 3), once);
}

TEST(Defringe, GivesAThinTwigTheColourOfItsMiddleAndIgnoresThePicturesBorder) {
    const Rgba8 pale{200, 200, 200, 255};
    const Rgba8 bark{60, 40, 20, 255};
    const Image8 twig(5, 1, {{}, pale, bark, pale, {}});
    EXPECT_EQ(defringed(twig, 4), Image8(5, 1, {{}, bark, bark, bark, {}}));
    const Image8 full(3, 1, {pale, bark, pale});
    EXPECT_EQ(defringed(full, 1), full);
}

}  // namespace
}  // namespace fringe::test
