#include "repair/edges/rim_edges.h"

#include <set>

#include "core/parallel.h"

namespace fringe {
namespace {

// The rim starts, and goes on, where a ring's step to the next is this much of the largest and can be seen.
constexpr float first_ring_step = 0.3F;
constexpr float least_ring_step = 0.2F;
constexpr float visible_step = 3 * code_value;
// Keying cuts at about a third, which leaves the texels beside the cut at most this well covered on average.
constexpr float outermost_coverage = 0.75F;

bool lies_past(const MaskShape& mask, Point place, int width) {
    return mask.depth(place) >= static_cast<float>(width + 1) && mask.alpha().at(place) >= solid_alpha;
}

// Calls `visit` on each step inward from `place`, until it is past `width` or the mask levels out.
template <class Visit>
Point walk_inward(const MaskShape& mask, Point place, int width, Visit visit) {
    for (int step = 0; step < longest_slope && !lies_past(mask, place, width); ++step) {
        const Point next = mask.inward(place);
        if (next == place) break;
        visit(std::exchange(place, next), next);
    }
    return place;
}

int measure_width(const StraightImage& image, const MaskShape& mask, std::span<const Point> places) {
    std::array<Color, widest_rim + 1> steps{};
    std::array<float, widest_rim + 1> counts{};
    for (const Point place : places) {
        walk_inward(mask, place, widest_rim, [&](Point from, Point to) {
            const int depth = std::min(static_cast<int>(std::lround(mask.depth(from))), widest_rim);
            const int ring = mask.alpha().at(from) < solid_alpha ? 0 : depth;
            steps[ring] += color_at(image, from) - color_at(image, to);
            ++counts[ring];
        });
    }
    const float doubt = 0.1F * std::ranges::max(counts) + 8;  // a ring that few paths reach says little
    for (int ring = 0; ring <= widest_rim; ++ring) steps[ring] /= counts[ring] + doubt;
    const auto size = [](Color step) { return largest(glm::abs(step)); };
    // A mask that is too wide starts with rings of plain backdrop, which make no step.
    const float least = std::max(visible_step, first_ring_step * size(std::ranges::max(steps, {}, size)));
    int ring = 1;
    while (ring < widest_rim && size(steps[ring]) < least) ++ring;
    if (size(steps[ring]) < least) return 1;
    // The rim ends where the steps die down, or level off to within twice the art's own shading.
    const Color direction = steps[ring];
    const float shading = along(steps[widest_rim - 1] + steps[widest_rim - 2], direction);
    for (float peak = visible_step; ring < widest_rim; ++ring) {
        peak = std::max(peak, along(steps[ring], direction));
        if (along(steps[ring + 1], direction) < std::max({visible_step, shading, least_ring_step * peak}))
            break;
    }
    return ring;
}

std::vector<float> measure_bends(const StraightImage& image, const MaskShape& mask,
                                 std::span<const EdgeSite> sites) {
    // In a small picture many paths meet, and the frames of an animation repeat one another.
    std::set<std::array<float, 3>> seen;
    std::vector<float> bends;
    for (const EdgeSite& site : sites) {
        const Point place = mask.inward(site.inner);
        if (mask.depth(place) < 2 || !mask.alpha().contains(place - 1) || !mask.alpha().contains(place + 1))
            continue;
        const auto tone = [&](Point step) {
            return glm::dot(color_at(image, place + step), Color(1, 2.1F, 4.3F));
        };
        if (!seen.insert({tone({0, 0}), tone({1, 0}), tone({0, 1})}).second) continue;
        float least = 2;
        for (const Point step : {Point(1, 0), Point(0, 1), Point(1, 1), Point(1, -1)}) {
            const Color bend =
                color_at(image, place + step) + color_at(image, place - step) - 2.0F * color_at(image, place);
            least = std::min(least, largest(glm::abs(bend)));
        }
        bends.push_back(least);
    }
    return bends;
}

bool repeats(const StraightImage& image, const MaskShape& mask, Point place) {
    return std::ranges::any_of(neighbor_steps, [&](Point step) {
        const Point other = place + step;
        return mask.alpha().contains(other) && mask.alpha().at(other) == 255 &&
               color_at(image, other) == color_at(image, place);
    });
}

}  // namespace

std::vector<std::vector<Point>> choose_rim_places(const MaskShape& mask, const Regions& regions) {
    const AlphaPlane& alpha = mask.alpha();
    const std::vector<float> rates = sampling_rates(regions);
    std::vector<std::vector<Point>> by_row(alpha.height);
    parallel_for(alpha.height, 32, [&](int begin, int end) {
        for (Point place(0, begin); place.y < end; ++place.y) {
            for (place.x = 0; place.x < alpha.width; ++place.x) {
                if (alpha.at(place) == 0 || lies_past(mask, place, widest_rim)) continue;
                // Deep rings are many and tell less.
                const float thinning = std::max(mask.depth(place) - 1, 1.0F);
                if (scatter(place) * thinning < rates[regions.at(place)]) by_row[place.y].push_back(place);
            }
        }
    });
    std::vector<std::vector<Point>> by_region(regions.count());
    for (const std::vector<Point>& row : by_row) {
        for (const Point place : row) by_region[regions.at(place)].push_back(place);
    }
    return by_region;
}

RimEdges read_rim_edges(const StraightImage& image, const MaskShape& mask, std::span<const Point> places) {
    RimEdges edges{.width = measure_width(image, mask, places)};
    std::vector<EdgeSite> sites;
    for (const Point place : places) {
        int length = 0;
        const Point anchor = walk_inward(mask, place, edges.width, [&](Point, Point) { ++length; });
        if (length > 0 && mask.alpha().at(anchor) >= least_anchor_alpha)
            sites.push_back({place, anchor, mask.inward(anchor), length});
    }
    const std::vector<EdgeSample> samples = read_edge_samples(image, sites);
    for (std::size_t i = 0; i < sites.size(); ++i)
        edges.samples.push_back({samples[i], mask.at(sites[i].place), mask.at(sites[i].anchor),
                                 repeats(image, mask, sites[i].place)});
    std::vector<float> bends = measure_bends(image, mask, sites);
    edges.solid_places = bends.size();
    edges.roughness = quantile(bends, 0.5F);
    return edges;
}

std::vector<EdgeSample> guess_coverage(const RimEdges& edges, RimPart part, float reach) {
    const auto guess = [](const MaskView& mask) { return std::min(mask.alpha, mask.around); };
    std::vector<EdgeSample> open;
    for (const RimSample& sample : edges.samples) {
        float share = guess(sample.mask) / guess(sample.anchor_mask);
        if (part == RimPart::opaque) {
            if (!sample.mask.is_outermost_opaque()) continue;
            share = std::min(share, outermost_coverage);
        }
        if (share >= largest_share) continue;
        open.push_back(sample.edge);
        open.back().alpha = open.back().share = 1 - (1 - share) / reach;
    }
    return open;
}

}  // namespace fringe
