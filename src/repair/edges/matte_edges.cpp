#include "repair/edges/matte_edges.h"

#include <optional>

#include "core/parallel.h"

namespace fringe {
namespace {

// Soft texels tried: in the whole picture, and at least in each region unless there are very many.
constexpr float tries_in_all = 16000;
constexpr float tries_in_each = 5000;
constexpr float most_tries = 200000;
constexpr float least_tries = 400;
constexpr int clear = 8;

struct Walk {
    Point end;
    Point last_step{0};
    int length = 0;
};

// Follows the steepest rise (direction 1) or fall (-1) until alpha reaches `goal` or levels out.
Walk walk(const AlphaPlane& alpha, Point start, int direction, int goal) {
    Walk path{start};
    while (path.length < longest_slope && direction * alpha.at(path.end) < direction * goal) {
        int best = direction * alpha.at(path.end);
        Point best_step(0);
        for (const Point step : neighbor_steps) {
            if (!alpha.contains(path.end + step)) continue;
            const int value = std::min(direction * alpha.at(path.end + step), direction * goal);
            if (value > best) best_step = step;
            best = std::max(best, value);
        }
        if (best_step == Point(0)) break;
        path = {path.end + best_step, best_step, path.length + 1};
    }
    return path;
}

std::optional<EdgeSite> site_at(const AlphaPlane& alpha, Point place) {
    const Walk up = walk(alpha, place, 1, solid_alpha);
    const int top = alpha.at(up.end);
    if (top < least_anchor_alpha ||
        static_cast<float>(alpha.at(place)) > largest_share * static_cast<float>(top))
        return {};
    // A slope that ends well above clear lies between two things, such as a pane and its frame.
    const Walk down = walk(alpha, place, -1, clear);
    if (alpha.at(down.end) > top / 6) return {};
    const int width = up.length + down.length;
    const auto solid_after = [&](int distance) {
        const Point beyond = up.end + up.last_step * distance;
        return top >= solid_alpha && alpha.contains(beyond) && alpha.at(beyond) >= solid_alpha;
    };
    return EdgeSite{place, up.end, solid_after(1) ? up.end + up.last_step : up.end, width,
                    solid_after(width / 2) && solid_after(width)};
}

template <class Sample>
EdgeSample read_sample(const Straight<Sample>& image, const EdgeSite& site) {
    const Rgba<Sample> texel = image.at(site.place.x, site.place.y);
    const Rgba<Sample> anchor = image.at(site.anchor.x, site.anchor.y);
    return {.place = site.place,
            .width = site.width,
            .deep = site.deep,
            .alpha = to_unit(texel.a),
            .share = to_unit(texel.a) / to_unit(anchor.a),
            .color = color_of(texel),
            .anchor = color_of(anchor),
            .has_grain = site.inner != site.anchor,
            .grain = color_of(image.at(site.inner.x, site.inner.y)) - color_of(anchor)};
}

}  // namespace

std::vector<std::vector<EdgeSite>> choose_edge_sites(const AlphaPlane& alpha, const Regions& regions) {
    const std::vector<float> rates = sampling_rates(regions);
    std::vector<std::vector<EdgeSite>> by_row(alpha.height);
    parallel_for(alpha.height, 32, [&](int begin, int end) {
        for (int y = begin; y < end; ++y) {
            for (Point place(0, y); place.x < alpha.width; ++place.x) {
                const int value = alpha.at(place);
                if (value == 0 || static_cast<float>(value) > largest_share * 255) continue;
                if (scatter(place) >= rates[regions.at(place)]) continue;
                if (const auto site = site_at(alpha, place)) by_row[y].push_back(*site);
            }
        }
    });
    std::vector<std::vector<EdgeSite>> by_region(regions.count());
    for (const std::vector<EdgeSite>& row : by_row) {
        for (const EdgeSite& site : row) by_region[regions.at(site.place)].push_back(site);
    }
    return by_region;
}

std::vector<EdgeSample> read_edge_samples(const StraightImage& image, std::span<const EdgeSite> sites) {
    std::vector<EdgeSample> samples;
    samples.reserve(sites.size());
    std::visit(
        [&](const auto& held) {
            for (const EdgeSite& site : sites) samples.push_back(read_sample(held, site));
        },
        image);
    return samples;
}

float edge_drift(std::span<const EdgeSample> samples) {
    return mean_over(
        samples, [](const EdgeSample& sample) { return mean_of(glm::abs(sample.color - sample.anchor)); });
}

glm::mat3 art_grain(std::span<const EdgeSample> samples) {
    float count = 16;  // of made-up samples, which decide only where little is solid
    glm::mat3 sum = glm::outerProduct(Color(12 * code_value), Color(12 * code_value)) * count;
    for (const EdgeSample& sample : samples) {
        sum += glm::outerProduct(sample.grain, sample.grain);
        if (sample.has_grain) ++count;
    }
    return sum / count;
}

// Evenly spread over 0..1, and in step with no grid.
float scatter(Point place) {
    std::uint32_t bits = static_cast<std::uint32_t>(place.y * 65536 + place.x) * 0x9E3779B1U;
    bits = (bits ^ (bits >> 15)) * 0x85EBCA77U;
    return static_cast<float>(bits >> 8) / (1 << 24);
}

std::vector<float> sampling_rates(const Regions& regions) {
    std::vector<float> rates(regions.count());
    float total = 1;
    float large = 1;
    for (int region = 0; region < regions.count(); ++region) {
        const auto soft = static_cast<float>(regions.edge_texels(region));
        total += soft;
        large += std::min(soft / tries_in_each, 1.0F);
    }
    const float tries = std::clamp(most_tries / large, least_tries, tries_in_each);
    for (int region = 0; region < regions.count(); ++region) {
        rates[region] =
            std::max(tries_in_all / total, tries / static_cast<float>(regions.edge_texels(region) + 1));
    }
    return rates;
}

float quantile(std::vector<float>& values, float share) {
    if (values.empty()) return 0;
    const auto place = values.begin() + static_cast<int>(share * static_cast<float>(values.size() - 1));
    std::nth_element(values.begin(), place, values.end());
    return *place;
}

}  // namespace fringe
