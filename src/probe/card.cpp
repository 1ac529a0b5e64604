#include <algorithm>

#include "probe/card_layout.h"
#include "probe/probe.h"

namespace fringe {
namespace {

template <class ColorOfColumn>
void paint(Image8& image, card::Region region, ColorOfColumn color) {
    for (int y = region.top + card::gutter; y < region.bottom - card::gutter; ++y) {
        for (int x = region.left + card::gutter; x < region.right - card::gutter; ++x)
            image.at(x, y) = color(x);
    }
}

void paint_frame(Image8& image) {
    for (int along = 0; along < card::side; ++along) {
        const int distance = std::min(along, card::side - 1 - along);
        const bool dark = std::any_of(card::bars.begin(), card::bars.end(), [&](card::Bar bar) {
            return distance >= bar.begin && distance < bar.end;
        });
        for (int depth = 0; depth < card::frame; ++depth) {
            for (const int across : {depth, card::side - 1 - depth}) {
                image.at(along, across) = image.at(across, along) = card::gray(dark ? 0 : 255);
            }
        }
    }
}

}  // namespace

Image8 probe_card() {
    Image8 image(card::side, card::side, card::gray(0));
    paint_frame(image);
    const auto fill = [&](card::Region region, Rgba8 color) {
        paint(image, region, [&](int) { return color; });
    };
    for (const card::Patch& patch : card::opaque_patches) fill(patch.region, patch.color);
    for (const card::Patch& patch : card::translucent_patches) fill(patch.region, patch.color);
    for (const card::Region& window : card::windows) fill(window, card::gray(0, 0));
    for (const card::Stripes& band : card::stripes) {
        paint(image, band.region, [&](int x) { return x % 2 == 0 ? band.even : band.odd; });
    }
    for (const card::Ramp& ramp : card::ramps) {
        paint(image, ramp.region, [&](int x) {
            const float alpha = card::ramp_alpha(static_cast<float>(x) + 0.5F);
            return card::gray(ramp.value, from_unit<std::uint8_t>(alpha / 255.0F));
        });
    }
    return image;
}

}  // namespace fringe
