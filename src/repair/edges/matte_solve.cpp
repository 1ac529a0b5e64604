#include "repair/edges/matte_solve.h"
#include "repair/edges/rim_patch.h"

#include <map>

#include "core/parallel.h"

namespace fringe {
namespace {

constexpr int tile_size = 128;
// Solved with a tile but not kept, so that tiles meet without a seam.
constexpr int matte_apron = 4;
constexpr int rim_apron = 8;
constexpr int rim_rounds = 4;
// A texel with more art than this is left bit for bit.
constexpr float all_art = 0.995F;

template <class Sample>
struct Solver {
    const StraightImage& image;
    const MaskShape& mask;
    const Regions& regions;
    std::span<const Remedy* const> remedies;
    const AlphaPlane& alpha = mask.alpha();

    const Remedy* remedy_at(Point place) const {
        if (alpha.at(place) == 0) return nullptr;
        const Remedy* remedy = remedies[regions.at(place)];
        if (remedy == nullptr || alpha.at(place) != 255) return remedy;
        return remedy->opaque_too && mask.depth(place) <= widest_rim + RimPatch::pocket_depth ? remedy
                                                                                              : nullptr;
    }

    std::vector<Edits::Edit> solve_tile(TexelBox tile) const {
        std::map<const Remedy*, TexelBox> boxes;
        auto current = boxes.end();
        tile.for_each([&](Point place) {
            const Remedy* remedy = remedy_at(place);
            if (remedy == nullptr) return;
            if (current == boxes.end() || current->first != remedy)
                current = boxes.try_emplace(remedy, TexelBox{place, place}).first;
            TexelBox& box = current->second;
            box = {glm::min(box.low, place), glm::max(box.high, place + 1)};
        });
        std::vector<Edits::Edit> edits;
        for (const auto& entry : boxes) {
            const auto keep = [&](Point place, Color code) {
                if (!entry.second.contains(place) || remedy_at(place) != entry.first) return;
                edits.push_back(
                    {place.y * alpha.width + place.x,
                     {from_unit<Sample>(code.r), from_unit<Sample>(code.g), from_unit<Sample>(code.b)}});
            };
            std::visit([&](const auto& model) { solve_box(model, entry.first, entry.second, keep); },
                       entry.first->model);
        }
        return edits;
    }

    template <class Keep>
    void solve_box(const ExactMatte& model, const Remedy* remedy, TexelBox box, Keep keep) const {
        const TexelBox wider = box.grown(matte_apron, {alpha.width, alpha.height});
        MattePatch patch(model, wider, 0.3F * to_unit<Sample>(1));
        std::vector<Point> places;
        wider.for_each([&](Point place) {
            if (alpha.at(place) == 0) return;
            const Rgba<Sample> texel = std::get<Straight<Sample>>(image).at(place.x, place.y);
            if (remedy_at(place) != remedy) return patch.add_known(place, color_of(texel), to_unit(texel.a));
            patch.add_mixed(place, color_of(texel), to_unit(texel.a));
            places.push_back(place);
        });
        patch.solve();
        for (const Point place : places) keep(place, patch.code_at(place));
    }

    template <class Keep>
    void solve_box(const RimModel& model, const Remedy* remedy, TexelBox box, Keep keep) const {
        RimPatch patch(model, image, mask, box.grown(rim_apron, {alpha.width, alpha.height}),
                       remedy->opaque_too ? RimPatch::pocket_depth : 1);
        patch.solve(rim_rounds);
        for (const RimPatch::Unknown& texel : patch.unknowns()) {
            if (texel.share < all_art || texel.expected < all_art)
                keep(texel.place, patch.code_at(texel.place));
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

Edits solve_colors(const StraightImage& image, const MaskShape& mask, const Regions& regions,
                   std::span<const Remedy* const> remedies, const Progress& progress) {
    const Point size(mask.alpha().width, mask.alpha().height);
    const Point tiles = (size + tile_size - 1) / tile_size;
    std::vector<std::vector<Edits::Edit>> batches(tiles.x * tiles.y);
    const int stretch = 16 * core_count();  // of tiles, between chances to cancel
    std::visit(
        [&]<class Sample>(const Straight<Sample>&) {
            const Solver<Sample> solver{image, mask, regions, remedies};
            for (int first = 0; first < tiles.x * tiles.y; first += stretch) {
                report(progress, static_cast<float>(first) / static_cast<float>(batches.size()));
                parallel_for(std::min(stretch, tiles.x * tiles.y - first), 1, [&](int begin, int end) {
                    for (int tile = first + begin; tile < first + end; ++tile) {
                        const Point low = Point(tile % tiles.x, tile / tiles.x) * tile_size;
                        batches[tile] = solver.solve_tile({low, glm::min(low + tile_size, size)});
                    }
                });
            }
        },
        image);
    return Edits(std::move(batches));
}

}  // namespace fringe
