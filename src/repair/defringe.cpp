#include "repair/defringe.h"

#include <algorithm>
#include <cstdint>
#include <vector>

namespace fringe {
namespace {

template <class Sample>
void defringe_image(Straight<Sample>& image, int width) {
    const Straight<Sample> source = image;
    const auto hidden_within = [&](int x, int y, int reach) {
        for (int v = std::max(y - reach, 0); v <= std::min(y + reach, image.height() - 1); ++v) {
            for (int u = std::max(x - reach, 0); u <= std::min(x + reach, image.width() - 1); ++u) {
                if (source.at(u, v).a == 0) return true;
            }
        }
        return false;
    };
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            if (source.at(x, y).a == 0 || !hidden_within(x, y, width)) continue;
            for (int side = 0; side < 9; ++side) {
                const int u = std::clamp(x + (side % 3 - 1) * width, 0, image.width() - 1);
                const int v = std::clamp(y + (side / 3 - 1) * width, 0, image.height() - 1);
                if (hidden_within(u, v, width)) continue;
                image.at(x, y) = source.at(u, v);
                image.at(x, y).a = source.at(x, y).a;
            }
        }
    }
}

}  // namespace

void defringe(StraightImage& image, int width) {
    if (width > 0) std::visit([&](auto& held) { defringe_image(held, width); }, image);
}

}  // namespace fringe
