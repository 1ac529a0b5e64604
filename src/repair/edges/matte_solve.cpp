#include "repair/edges/matte_solve.h"

#include <map>

#include "core/parallel.h"

namespace fringe {
namespace {

constexpr int tile_size = 128;
constexpr int apron = 4;  // solved with a tile but not kept, so that tiles meet without a seam

template <class Visit>
void for_each_place(Box box, Visit visit) {
    for (int y = box.low.y; y < box.high.y; ++y) {
        for (int x = box.low.x; x < box.high.x; ++x) visit(Point(x, y));
    }
}

template <class Sample>
struct Solver {
    const Straight<Sample>& image;
    const AlphaPlane& alpha;
    const Regions& regions;
    std::span<const std::optional<Remedy>> remedies;

    bool soft(Point place) const { return alpha.at(place) != 0 && alpha.at(place) != 255; }

    std::vector<Edits::Edit> solve_tile(Box tile) const {
        std::map<int, Box> boxes;
        auto current = boxes.end();
        for_each_place(tile, [&](Point place) {
            if (!soft(place)) return;
            const int region = regions.at(place);
            if (!remedies[region]) return;
            if (current == boxes.end() || current->first != region)
                current = boxes.try_emplace(region, Box{place, place}).first;
            Box& box = current->second;
            box = {glm::min(box.low, place), glm::max(box.high, place + 1)};
        });
        std::vector<Edits::Edit> edits;
        for (const auto& [region, box] : boxes) solve_box(region, box, edits);
        return edits;
    }

    void solve_box(int region, Box box, std::vector<Edits::Edit>& edits) const {
        const Box wider{glm::max(box.low - apron, 0),
                        glm::min(box.high + apron, Point(alpha.width, alpha.height))};
        Patch patch(*remedies[region], wider, 0.3F * to_unit<Sample>(1));
        std::vector<Point> places;
        for_each_place(wider, [&](Point place) {
            if (alpha.at(place) == 0) return;
            const Rgba<Sample> texel = image.at(place.x, place.y);
            if (!soft(place) || regions.at(place) != region)
                return patch.add_known(place, color_of(texel), to_unit(texel.a));
            patch.add_mixed(place, color_of(texel), to_unit(texel.a));
            if (box.contains(place)) places.push_back(place);
        });
        patch.solve();
        edits.reserve(edits.size() + places.size());
        for (const Point place : places) {
            const Color code = patch.code_at(place);
            edits.push_back(
                {place.y * alpha.width + place.x,
                 {from_unit<Sample>(code.r), from_unit<Sample>(code.g), from_unit<Sample>(code.b)}});
        }
    }
};

}  // namespace

void Edits::exchange(StraightImage& image) {
    std::visit(
        [&]<class Sample>(Straight<Sample>& held) {
            parallel_for(static_cast<int>(batches_.size()), 8, [&](int begin, int end) {
                for (int batch = begin; batch < end; ++batch) {
                    for (Edit& edit : batches_[batch]) {
                        Rgba<Sample>& texel = held.texels()[edit.index];
                        for (int channel = 0; channel < 3; ++channel) {
                            texel[channel] =
                                static_cast<Sample>(std::exchange(edit.color[channel], texel[channel]));
                        }
                    }
                }
            });
        },
        image);
}

Edits solve_colors(const StraightImage& image, const AlphaPlane& alpha, const Regions& regions,
                   std::span<const std::optional<Remedy>> remedies) {
    const Point size(alpha.width, alpha.height);
    const Point tiles = (size + tile_size - 1) / tile_size;
    std::vector<std::vector<Edits::Edit>> batches(tiles.x * tiles.y);
    std::visit(
        [&]<class Sample>(const Straight<Sample>& held) {
            const Solver<Sample> solver{held, alpha, regions, remedies};
            parallel_for(tiles.x * tiles.y, 1, [&](int begin, int end) {
                for (int tile = begin; tile < end; ++tile) {
                    const Point low = Point(tile % tiles.x, tile / tiles.x) * tile_size;
                    batches[tile] = solver.solve_tile({low, glm::min(low + tile_size, size)});
                }
            });
        },
        image);
    return Edits(std::move(batches));
}

}  // namespace fringe
