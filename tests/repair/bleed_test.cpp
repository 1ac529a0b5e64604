#include "repair/bleed/bleed.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <string>

namespace fringe {
namespace {

constexpr Rgba8 red{255, 0, 0, 255};
constexpr Rgba8 blue{0, 0, 255, 255};
constexpr Rgba8 unbled{1, 222, 3, 0};
constexpr BleedMethod methods[] = {BleedMethod::smooth, BleedMethod::nearest, BleedMethod::grow};

using Pattern = std::vector<std::string>;

template <class Sample>
Straight<Sample> bled(const Straight<Sample>& image, const BleedOptions& options) {
    StraightImage held = image;
    bleed(held, options);
    return std::get<Straight<Sample>>(held);
}

// R and B are opaque red and blue. In the result, r and b are hidden ones, + is a mixture and . is untouched.
Pattern bled(Pattern pattern, const BleedOptions& options) {
    Image8 image(static_cast<int>(pattern[0].size()), static_cast<int>(pattern.size()));
    for (int y = 0; y < image.height(); ++y) {
        std::ranges::transform(pattern[y], image.row(y).begin(), [](char c) {
            return c == 'R' ? red : c == 'B' ? blue : unbled;
        });
    }
    image = bled(image, options);
    for (int y = 0; y < image.height(); ++y) {
        std::ranges::transform(image.row(y), pattern[y].begin(), [](Rgba8 texel) {
            if (texel.a != 0) return texel == red ? 'R' : texel == blue ? 'B' : '?';
            if (texel.g != 0) return texel == unbled ? '.' : '?';
            return texel.r == 255 && texel.b == 0 ? 'r' : texel.r == 0 && texel.b == 255 ? 'b' : '+';
        });
    }
    return pattern;
}

// Visible texels have green in the lower half of its range, and hidden ones at its top.
template <class Sample>
Straight<Sample> scattered(std::mt19937& random) {
    const auto below = [&](unsigned limit) { return static_cast<Sample>(random() % limit); };
    constexpr Sample full = full_scale<Sample>;
    const int width = 1 + below(40);
    Straight<Sample> image(width, 1 + below(40));
    const unsigned rarity = 2 + below(60);
    for (Rgba<Sample>& texel : image.texels()) {
        const bool visible = below(rarity) == 0 || &texel == &image.at(width / 3, 0);
        texel = {below(full), visible ? below(full / 2) : full, below(full),
                 static_cast<Sample>(visible ? 1 + below(full) : 0)};
    }
    return image;
}

template <class Sample>
void check_guarantees(const BleedOptions& options, std::mt19937& random) {
    const Straight<Sample> image = scattered<Sample>(random);
    const Straight<Sample> result = bled(image, options);
    for (std::size_t i = 0; i < image.texels().size(); ++i) {
        ASSERT_EQ(result.texels()[i].a, image.texels()[i].a);
        ASSERT_TRUE(image.texels()[i].a == 0 || result.texels()[i] == image.texels()[i]);
        ASSERT_TRUE(options.distance != bleed_full || result.texels()[i].g < full_scale<Sample> / 2);
    }
    ASSERT_EQ(bled(result, options), result);
}

TEST(Bleed, ChangesOnlyHiddenColourReachesAllOfItAndChangesNothingTheSecondTime) {
    std::mt19937 random(1);
    for (int trial = 0; trial < 216; ++trial) {
        SCOPED_TRACE(trial);
        const BleedOptions options{trial / 18 % 2 == 0 ? bleed_full : 3, methods[trial % 3],
                                   1 + trial / 3 % 3, trial / 9 % 2 == 1};
        check_guarantees<std::uint8_t>(options, random);
        check_guarantees<std::uint16_t>(options, random);
    }
}

TEST(Bleed, ADistanceOfOneTakesInTheDiagonals) {
    for (const BleedMethod method : methods) {
        EXPECT_EQ(bled({".....", ".....", "..R..", "....."}, {1, method}),
                  (Pattern{".....", ".rrr.", ".rRr.", ".rrr."}));
    }
}

TEST(Bleed, WrapsRoundBothEdgesOnlyWhenAsked) {
    for (const BleedMethod method : methods) {
        const Pattern corner{"R....", ".....", ".....", "....."};
        EXPECT_EQ(bled(corner, {1, method}), (Pattern{"Rr...", "rr...", ".....", "....."}));
        EXPECT_EQ(bled(corner, {1, method, 1, true}), (Pattern{"Rr..r", "rr..r", ".....", "rr..r"}));
        EXPECT_EQ(bled({"R............B.."}, {bleed_full, method, 1, true})[0].back(), 'r');
        EXPECT_NE(bled({"R............B.."}, {bleed_full, method})[0].back(), 'r');
    }
}

TEST(Bleed, StaysInsideEachCellOfAnAtlasAndLeavesEmptyCellsAlone) {
    for (const BleedMethod method : methods) {
        EXPECT_EQ(bled({"..R....", ".......", "......B", "......."}, {bleed_full, method, 1, false, 2, 2}),
                  (Pattern{"rrR....", "rrr....", "...bbbB", "...bbbb"}));
        EXPECT_EQ(bled({"R.", ".."}, {bleed_full, method, 1, false, 9, 9}), (Pattern{"R.", ".."}));
    }
}

TEST(Bleed, GrowthThatNeedsMoreNeighboursCutsCornersAndCanStallUnlessItIsFull) {
    const Pattern bar{".......", ".RRRRR."};
    EXPECT_EQ(bled(bar, {1, BleedMethod::grow, 2}), (Pattern{".rrrrr.", ".RRRRR."}));
    EXPECT_EQ(bled(bar, {1, BleedMethod::grow, 3}), (Pattern{"..rrr..", ".RRRRR."}));
    EXPECT_EQ(bled(bar, {2, BleedMethod::grow, 3}), (Pattern{".rrrrr.", ".RRRRR."}));
    const Pattern block{"....", ".RR.", ".RR."};
    EXPECT_EQ(bled(block, {9, BleedMethod::grow, 3}), block);
    EXPECT_EQ(bled(block, {bleed_full, BleedMethod::grow, 3}), (Pattern{"rrrr", "rRRr", "rRRr"}));
}

TEST(Bleed, SmoothWeighsByAlpha) {
    const Image8 result = bled(Image8(3, 1, {{255, 0, 0, 240}, unbled, {0, 0, 255, 60}}), {bleed_full});
    EXPECT_EQ(result.at(1, 0), (Rgba8{204, 0, 51, 0}));
}

TEST(Bleed, SmoothSurroundsAThinLineWithItsOwnColour) {
    Image8 image(64, 512, unbled);
    std::ranges::fill(image.row(100), red);
    std::ranges::fill(image.texels().last(64 * 200), blue);
    const Image8 result = bled(image, {bleed_full});
    for (int y = 92; y <= 108; ++y) EXPECT_GE(result.at(32, y).r, 250) << y;
}

// Rows are shared out among threads and columns are not, so a seam would show as a difference.
TEST(Bleed, SmoothGivesTheSameOnATransposedImage) {
    Image8 tall(301, 1203);
    Image8 wide(1203, 301);
    std::mt19937 random(4);
    for (int dot = 0; dot < 500; ++dot) {
        const auto x = static_cast<int>(random() % 301);
        const auto y = static_cast<int>(random() % 1203);
        tall.at(x, y) = wide.at(y, x) = dot % 2 == 0 ? red : blue;
    }
    tall = bled(tall, {.distance = bleed_full, .wrap = true});
    wide = bled(wide, {.distance = bleed_full, .wrap = true});
    for (int y = 0; y < 1203; ++y) {
        for (int x = 0; x < 301; ++x) ASSERT_NEAR(tall.at(x, y).r, wide.at(y, x).r, 1) << x << ',' << y;
    }
}

TEST(Bleed, NearestAgreesWithTryingEveryTexel) {
    std::mt19937 random(2);
    for (int trial = 0; trial < 60; ++trial) {
        const Image8 image = scattered<std::uint8_t>(random);
        const BleedOptions options{trial % 3 == 0 ? 4 : bleed_full, BleedMethod::nearest, 1, trial % 2 == 0};
        const Image8 result = bled(image, options);
        const int width = image.width();
        const auto apart = [&](int a, int b, int size) {
            return options.wrap ? std::min(std::abs(a - b), size - std::abs(a - b)) : std::abs(a - b);
        };
        for (int i = 0; i < std::ssize(image.texels()); ++i) {
            double nearest = 1e9;
            double nearest_of_that_color = 1e9;
            for (int j = 0; j < std::ssize(image.texels()); ++j) {
                const Rgba8 source = image.texels()[j];
                if (source.a == 0) continue;
                const double distance = std::hypot(apart(i % width, j % width, width),
                                                   apart(i / width, j / width, image.height()));
                nearest = std::min(nearest, distance);
                if (result.texels()[i] == Rgba8{source.r, source.g, source.b, image.texels()[i].a}) {
                    nearest_of_that_color = std::min(nearest_of_that_color, distance);
                }
            }
            if (std::round(nearest) > options.distance) {
                ASSERT_EQ(result.texels()[i], image.texels()[i]) << trial;
            } else {
                ASSERT_NEAR(nearest_of_that_color, nearest, 1e-9) << trial;
            }
        }
    }
}

}  // namespace
}  // namespace fringe
