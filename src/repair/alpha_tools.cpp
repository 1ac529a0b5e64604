#include "repair/alpha_tools.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/parallel.h"

namespace fringe {
namespace {

// Each texel takes the least alpha at `reach`, at most 1, toward any of its eight neighbours.
template <class Sample>
void erode(Straight<Sample>& image, float reach) {
    const int width = image.width();
    std::vector<Sample> before(image.texels().size());
    std::ranges::transform(image.texels(), before.begin(), &Rgba<Sample>::a);
    parallel_for(image.height(), 32, [&](int begin, int end) {
        for (int y = begin; y < end; ++y) {
            const Sample* above = &before[std::max(y - 1, 0) * width];
            const Sample* row = &before[y * width];
            const Sample* below = &before[std::min(y + 1, image.height() - 1) * width];
            for (int x = 0; x < width; ++x) {
                const int left = std::max(x - 1, 0);
                const int right = std::min(x + 1, width - 1);
                const float own = to_unit(row[x]);
                const float side = to_unit(std::min({row[x], row[left], row[right], above[x], below[x]}));
                const float corner =
                    to_unit(std::min({above[left], above[right], below[left], below[right]}));
                const float fall = std::max(own - side, (own - corner) / std::numbers::sqrt2_v<float>);
                image.at(x, y).a = from_unit<Sample>(own - reach * fall);
            }
        }
    });
}

}  // namespace

void choke(StraightImage& image, float texels) {
    for (int done = 0; static_cast<float>(done) < texels; ++done)
        std::visit([&](auto& held) { erode(held, std::min(texels - static_cast<float>(done), 1.0F)); },
                   image);
}

void set_alpha_levels(StraightImage& image, AlphaLevels levels) {
    const auto low = static_cast<float>(levels.low);
    const auto range = static_cast<float>(levels.high - levels.low);
    std::visit(
        [&]<class Sample>(Straight<Sample>& held) {
            constexpr float per_code = full_scale<Sample> / 255.0F;
            for (Rgba<Sample>& texel : held.texels())
                texel.a = from_unit<Sample>((static_cast<float>(texel.a) / per_code - low) / range);
        },
        image);
}

}  // namespace fringe
