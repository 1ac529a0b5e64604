// Cutouts whose mask is not their coverage.
#include <gtest/gtest.h>

#include "repair/edges/defringe.h"
#include "repair/edges/matte_edges.h"
#include "support/matte_art.h"

namespace fringe::test {
namespace {

constexpr EdgeRepairs with_rims{.mattes = true, .rims = true};
constexpr int side = 160;

Image8 masked(Image8 image, const Cover& mask) {
    const Image8 shape = picture(image.width(), flat({}), mask);
    for (std::size_t i = 0; i < shape.texels().size(); ++i) image.texels()[i].a = shape.texels()[i].a;
    return image;
}

Cover keyed(const Cover& cover, float tolerance) {
    return [=](float x, float y) { return cover(x, y) > tolerance ? 1.0F : 0.0F; };
}

// Brightness varies from texel to texel, as in a photograph.
Tint grainy(float x, float y) {
    const float light = 0.8F + 0.4F * scatter({static_cast<int>(x), static_cast<int>(y)});
    return {0.55F * light, 0.38F * light, 0.2F * light};
}

// The mean, over visible texels that the art does not fill, of the largest channel's error times alpha.
double rim_error(const Image8& image, const Image8& art) {
    double sum = 0;
    double count = 0;
    for (std::size_t i = 0; i < art.texels().size(); ++i) {
        const Rgba8 seen = image.texels()[i];
        const Rgba8 right = art.texels()[i];
        if (seen.a == 0 || right.a == 255) continue;
        sum += to_unit(seen.a) *
               static_cast<double>(std::max(
                   {std::abs(seen.r - right.r), std::abs(seen.g - right.g), std::abs(seen.b - right.b)}));
        ++count;
    }
    return sum / count;
}

TEST(Rim, AMagicWandsIsNamedAndOnlyRemovedWhenAsked) {
    const Cover cover = petals(side, 1.5F);
    const Image8 art = picture(side, flat({0.8F, 0.3F, 0.15F}), cover);
    const Image8 file = masked(with_matte(art, flat(white_tint)), keyed(cover, 0.02F));
    const auto [left, named] = mend(file);
    EXPECT_TRUE(left == file);
    const RimReport rim = named.rim_left.value_or(RimReport());
    EXPECT_TRUE(rim.pale);
    EXPECT_GT(rim.color.b, 230);
    EXPECT_LE(rim.width, 2);

    const auto [image, report] = mend(file, with_rims);
    EXPECT_TRUE(report.rim_removed && !report.rim_left);
    EXPECT_GT(rim_error(file, art), 80);
    EXPECT_LT(rim_error(image, art), 2);
}

TEST(Rim, ADarkOneIsFoundToo) {
    const Image8 art = picture(side, mottled, petals(side));
    const Image8 file = masked(with_matte(art, flat(black_tint)), keyed(petals(side), 0.3F));
    const auto [image, report] = mend(file, with_rims);
    EXPECT_FALSE(report.rim_removed.value_or(RimReport{.pale = true}).pale);
    EXPECT_LT(rim_error(image, art), rim_error(file, art) / 4);
}

TEST(Rim, AGreenScreenLeavesHairUnderASoftWideMask) {
    const auto head = [](float softness) -> Cover {
        return [=](float x, float y) {
            const float radius = std::hypot(x - 100, y - 100);
            const float strands = 0.5F + 0.5F * std::cos(50 * std::atan2(y - 100, x - 100)) / softness;
            return std::max(std::clamp(0.5F + (68 + softness - radius) / (2 * softness), 0.0F, 1.0F),
                            0.7F * strands * std::clamp((92 - radius) / 20, 0.0F, 1.0F));
        };
    };
    const Image8 art = picture(200, grainy, head(1));
    const Image8 file = masked(with_matte(art, flat({0.1F, 0.7F, 0.2F}), MixSpace::linear), head(2));
    const auto [image, report] = mend(file);
    ASSERT_TRUE(report.found) << report.evidence;
    EXPECT_GT(report.backdrop.g, 2 * std::max(report.backdrop.r, report.backdrop.b));
    EXPECT_LT(rim_error(image, art), rim_error(file, art) / 4);
}

TEST(Rim, AGrownMaskAroundAPhotographIsOne) {
    const Image8 art = picture(side, grainy, petals(side, 1));
    const Image8 file = masked(with_matte(art, flat(white_tint)), petals(side, 1, 2));
    EXPECT_GE(mend(file).report.rim_left.value_or(RimReport()).width, 2);
    EXPECT_LT(rim_error(mend(file, with_rims).image, art), rim_error(file, art) / 5);
}

TEST(Rim, APhotographedObjectsOwnPaleBorderIsNone) {
    const Paint sign = [](float x, float y) {
        const Tint grain = grainy(x, y);
        const Tint border{grain[0] + 0.1F, 0.6F + 0.2F * std::sin(x / 9), 0.6F + 0.25F * std::sin(y / 7)};
        return petals(side, 1, -4)(x, y) > 0.5F ? grain : border;
    };
    const Image8 art = picture(side, sign, petals(side));
    EXPECT_TRUE(mend(art, with_rims).image == art);
}

TEST(Rim, AnOutlineSurvivesTheRemovalOfItsMatte) {
    const Image8 art =
        layered(side, flat(white_tint), petals(side, 1, -2), {0.02F, 0, 0.04F}, petals(side, 1.5F));
    const auto [image, report] = mend(with_noise(with_matte(art, flat(sky_tint)), 2, 5), with_rims);
    EXPECT_TRUE(report.found && !report.rim_removed);
    EXPECT_LT(edge_error(image, art), 5);
}

TEST(Rim, ResizingOverHiddenBlackIsUndone) {
    const Image8 large = with_hidden(picture(2 * side, flat({0.9F, 0.75F, 0.3F}), petals(2 * side, 1)), {});
    Image8 file(side, side);
    for (int i = 0; i < side * side * 4; ++i) {
        const int x = i / 4 % side * 2;
        const int y = i / 4 / side * 2;
        const int sum = large.at(x, y)[i % 4] + large.at(x + 1, y)[i % 4] + large.at(x, y + 1)[i % 4] +
                        large.at(x + 1, y + 1)[i % 4];
        file.texels()[i / 4][i % 4] = static_cast<std::uint8_t>((sum + 2) / 4);
    }
    const Image8 art = picture(side, flat({0.9F, 0.75F, 0.3F}), petals(side, 1));
    EXPECT_GT(rim_error(file, art), 10);
    EXPECT_LT(rim_error(mend(file).image, art), 2);
}

TEST(Rim, KeepsTheGrainThatPaintingFromInsideLoses) {
    const Image8 art = picture(side, grainy, petals(side, 3));
    const Image8 file = masked(with_matte(art, flat(sky_tint)), keyed(petals(side, 3), 0.5F));
    StraightImage painted = file;
    defringe(painted, 2);
    EXPECT_LT(rim_error(mend(file, with_rims).image, art), rim_error(std::get<Image8>(painted), art) / 2);
}

TEST(Rim, OutlinesShadowsAndPixelArtAreNone) {
    const Cover body = petals(96, 1);
    const Cover shadow = [](float x, float y) { return 0.5F * petals(96, 4)(x - 3, y - 3); };
    for (const Tint tint : {black_tint, white_tint, Tint{0.1F, 0.1F, 0.4F}}) {
        for (const Image8& art :
             {layered(96, mottled, body, tint, petals(96, 1, 1.5F)), layered(96, mottled, body, tint, shadow),
              layered(96, mottled, keyed(body, 0.5F), tint, keyed(petals(96, 1, 1), 0.5F)),
              picture(96, grainy, keyed(body, 0.5F))}) {
            const auto [image, report] = mend(art, with_rims);
            EXPECT_TRUE(image == art && !report.rim_left) << testing::PrintToString(tint);
        }
    }
}

TEST(Rim, NoRepairTouchesAlphaOrHiddenTexelsAndOnlyDefringingOpaqueOnes) {
    std::mt19937 random(11);
    const auto unit = [&] { return static_cast<float>(random() % 256) / 255; };
    int removed = 0;
    for (int trial = 0; trial < 16; ++trial) {
        const int size = 12 + static_cast<int>(random() % 130);
        const Image8 art = picture(size, trial % 2 == 0 ? grainy : mottled, petals(size, 1 + 2 * unit()));
        const Cover wide = petals(size, 1 + 3 * unit(), unit());
        const Image8 file =
            masked(with_matte(art, flat({unit(), unit(), 1})), trial % 3 ? wide : keyed(wide, 0.5F));
        const Image8 plain = mend(file).image;
        const auto [defringed, report] = mend(file, with_rims);
        removed += report.rim_removed ? 1 : 0;
        for (std::size_t i = 0; i < file.texels().size(); ++i) {
            const Rgba8 before = file.texels()[i];
            ASSERT_TRUE(plain.texels()[i].a == before.a && defringed.texels()[i].a == before.a);
            ASSERT_TRUE(plain.texels()[i] == before || (before.a != 0 && before.a != 255));
            ASSERT_TRUE(defringed.texels()[i] == before || before.a != 0);
        }
        EXPECT_LE(rim_error(defringed, art), rim_error(file, art)) << trial;
        EXPECT_TRUE(mend(plain).image == plain) << trial;
    }
    EXPECT_GT(removed, 7);
}

}  // namespace
}  // namespace fringe::test
