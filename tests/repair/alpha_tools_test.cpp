#include "repair/alpha_tools.h"

#include <gtest/gtest.h>

#include <cmath>

namespace fringe::test {
namespace {

using Alphas = std::vector<int>;

template <class Change>
Alphas after(const Alphas& alphas, Change change) {
    Image8 row(static_cast<int>(alphas.size()), 1, {10, 20, 30, 0});
    for (int x = 0; x < row.width(); ++x) row.at(x, 0).a = static_cast<std::uint8_t>(alphas[x]);
    StraightImage image = row;
    change(image);
    Alphas result;
    for (const Rgba8 texel : std::get<Image8>(image).texels()) {
        EXPECT_EQ(texel, (Rgba8{10, 20, 30, texel.a}));
        result.push_back(texel.a);
    }
    return result;
}

Alphas choked(const Alphas& alphas, float texels) {
    return after(alphas, [=](StraightImage& image) { choke(image, texels); });
}

TEST(Choke, MovesAnEdgeByWholeTexelsAndByFractions) {
    EXPECT_EQ(choked({0, 255, 255, 255}, 1), (Alphas{0, 0, 255, 255}));
    EXPECT_EQ(choked({0, 255, 255, 255}, 1.2F), (Alphas{0, 0, 204, 255}));
    EXPECT_EQ(choked({0, 0, 100, 200, 255}, 0.25F), (Alphas{0, 0, 75, 175, 241}));
    EXPECT_EQ(choked({255, 255}, 3), (Alphas{255, 255}));
}

TEST(Choke, TakesADiscsRadiusDownAlikeInEveryDirection) {
    const auto disc = [](int x, int y, float radius) {
        return from_unit<std::uint16_t>(0.5F + (radius - static_cast<float>(std::hypot(x - 32, y - 32))) / 4);
    };
    Image16 large(64, 64);
    for (int i = 0; i < 64 * 64; ++i) large.texels()[i].a = disc(i % 64, i / 64, 25);
    StraightImage image = large;
    choke(image, 2.5F);
    for (int i = 0; i < 64 * 64; ++i)
        ASSERT_NEAR(std::get<Image16>(image).texels()[i].a, disc(i % 64, i / 64, 22.5F), 0.15 * 65535) << i;
}

TEST(AlphaLevels, ClearsFillsAndStretches) {
    const auto levels = [](StraightImage& image) { set_alpha_levels(image, {20, 220}); };
    EXPECT_EQ(after({0, 20, 21, 60, 220, 255}, levels), (Alphas{0, 0, 1, 51, 255, 255}));
    StraightImage wide = Image16(1, 1, {0, 0, 0, 60 * 257});
    levels(wide);
    EXPECT_EQ(std::get<Image16>(wide).at(0, 0).a, 13107);
}

}  // namespace
}  // namespace fringe::test
