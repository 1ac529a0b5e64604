#include "repair/edges/defringe.h"

#include <algorithm>
#include <cstdint>
#include <vector>

#include "core/texel_math.h"

namespace fringe {
namespace {

constexpr float haze = 8.5F / 255;  // alpha below this lies outside the outline
constexpr std::uint8_t inside = 255;

template <class Sample>
class Rim {
public:
    Rim(Straight<Sample>& image, int width)
        : image_(image),
          texels_(image.texels()),
          depth_(texels_.size()),
          state_(texels_.size(), State::stale) {
        measure_depth(width);
    }

    void recolor() {
        spread_from_inside();
        for (int depth = width(); depth >= 1; --depth) {
            for (const int texel : layers_[depth]) {
                if (state_[texel] == State::stale)
                    take_mean(texel, [&](int other) { return depth_[other] > depth; });
            }
        }
    }

private:
    enum class State : std::uint8_t { stale, queued, fresh };

    int width() const { return static_cast<int>(layers_.size()) - 2; }

    template <class Visit>
    void for_neighbors(int texel, bool corners, Visit visit) const {
        const int x = texel % image_.width();
        const int y = texel / image_.width();
        for (int v = std::max(y - 1, 0); v <= std::min(y + 1, image_.height() - 1); ++v) {
            for (int u = std::max(x - 1, 0); u <= std::min(x + 1, image_.width() - 1); ++u) {
                if ((u != x) + (v != y) == 1 || (corners && u != x && v != y)) visit(v * image_.width() + u);
            }
        }
    }

    // Peels layers off, with and without corners in turn, which keeps the rim's width nearly even.
    // The last layer is the first that is not rim.
    void measure_depth(int width) {
        for (std::size_t i = 0; i < texels_.size(); ++i)
            depth_[i] = to_unit(texels_[i].a) < haze ? 0 : inside;
        layers_.resize(width + 2);
        for (int texel = 0; texel < static_cast<int>(texels_.size()); ++texel) {
            if (depth_[texel] == 0) continue;
            for_neighbors(texel, true, [&](int other) {
                if (depth_[other] == 0) depth_[texel] = 1;
            });
            if (depth_[texel] == 1) layers_[1].push_back(texel);
        }
        for (int depth = 2; depth <= width + 1; ++depth) {
            for (const int texel : layers_[depth - 1]) {
                for_neighbors(texel, depth % 2 == 1 || depth > width, [&](int other) {
                    if (depth_[other] != inside) return;
                    depth_[other] = static_cast<std::uint8_t>(depth);
                    layers_[depth].push_back(other);
                });
            }
        }
    }

    // Goes a little further than the rim is wide, to reach corners, but not far along thin parts.
    void spread_from_inside() {
        std::vector<int> front = layers_.back();
        for (int step = 0; step < 2 * width() + 2; ++step) {
            std::vector<int> next;
            for (const int texel : front) {
                state_[texel] = State::fresh;
                for_neighbors(texel, true, [&](int other) {
                    if (state_[other] != State::stale || depth_[other] > width() || texels_[other].a == 0)
                        return;
                    state_[other] = State::queued;
                    next.push_back(other);
                });
            }
            for (const int texel : next)
                take_mean(texel, [&](int other) { return state_[other] == State::fresh; });
            front = std::move(next);
        }
    }

    // Of the neighbours that `counts` accepts, weighted by alpha. With none, the texel stays as it is.
    template <class Counts>
    void take_mean(int texel, Counts counts) {
        RgbaF sum{};
        for_neighbors(texel, true, [&](int other) {
            if (!counts(other)) return;
            RgbaF color = unit_texel(texels_[other]);
            const float weight = std::exchange(color.a, 1.0F);
            sum = added(sum, scaled(color, weight));
        });
        if (sum.a == 0) return;
        for (int channel = 0; channel < 3; ++channel)
            texels_[texel][channel] = from_unit<Sample>(sum[channel] / sum.a);
    }

    const Straight<Sample>& image_;
    std::span<Rgba<Sample>> texels_;
    std::vector<std::uint8_t> depth_;
    std::vector<State> state_;
    std::vector<std::vector<int>> layers_;  // by depth; the first is empty
};

}  // namespace

void defringe(StraightImage& image, int width) {
    if (width > 0) std::visit([&](auto& held) { Rim(held, std::min(width, inside - 2)).recolor(); }, image);
}

}  // namespace fringe
