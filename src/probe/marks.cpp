// Finds the card's bar marks as a bar-code reader would.
#include <algorithm>
#include <cmath>
#include <optional>

#include "probe/finder.h"

namespace fringe {
namespace {

constexpr int least_contrast = 48;
constexpr float least_step = 0.2F;
constexpr std::size_t edges_in_mark = 2 * card::bars.size();

struct Edge {
    float position;
    bool falling;
};

// Halfway between the extremes at `from` and `to`, so that a dimmed or graded card is still found.
Edge edge_between(std::span<const std::uint8_t> luma, std::size_t from, std::size_t to) {
    const bool falling = luma[to] < luma[from];
    const float level = static_cast<float>(luma[from] + luma[to]) / 2;
    std::size_t before = to - 1;
    while ((static_cast<float>(luma[before]) < level) == falling) --before;
    const float first = luma[before];
    const float second = luma[before + 1];
    return {static_cast<float>(before) + 0.5F + (level - first) / (second - first), falling};
}

std::vector<Edge> find_edges(std::span<const std::uint8_t> luma) {
    std::vector<Edge> edges;
    std::size_t peak = 0;
    std::size_t valley = 0;
    int direction = 0;
    for (std::size_t i = 1; i < luma.size(); ++i) {
        if (direction >= 0 && luma[i] > luma[peak]) peak = i;
        if (direction <= 0 && luma[i] < luma[valley]) valley = i;
        // A swing much smaller than the last is ringing: Lanczos in linear light, then JPEG, lifts black
        // to 80.
        const int contrast = std::max(least_contrast, (luma[peak] - luma[valley]) * 2 / 5);
        if (direction >= 0 && luma[peak] - luma[i] >= contrast) {
            if (direction > 0) edges.push_back(edge_between(luma, valley, peak));
            direction = -1;
            valley = i;
        } else if (direction <= 0 && luma[i] - luma[valley] >= contrast) {
            if (direction < 0) edges.push_back(edge_between(luma, peak, valley));
            direction = 1;
            peak = i;
        }
    }
    if (direction > 0) edges.push_back(edge_between(luma, valley, peak));
    return edges;
}

float middle(card::Bar bar) {
    return static_cast<float>(bar.begin + bar.end) / 2;
}

// Fits the bars' centres, which stay put when filtering in linear light makes the bars look thinner.
std::optional<Mark> fit_mark(std::span<const Edge> edges, bool reversed) {
    const auto edge = [&](std::size_t i) { return edges[reversed ? edges_in_mark - 1 - i : i].position; };
    const auto center = [&](std::size_t bar) { return (edge(2 * bar) + edge(2 * bar + 1)) / 2; };
    float mean = 0;
    float covariance = 0;
    float variance = 0;
    for (std::size_t i = 0; i < card::bars.size(); ++i) {
        const float offset = middle(card::bars[i]) - mark_middle();
        mean += center(i) / card::bars.size();
        covariance += offset * (center(i) - center(0));
        variance += offset * offset;
    }
    const float step = covariance / variance;
    const float scale = std::abs(step);
    if (scale < least_step) return std::nullopt;
    const Mark mark{mean - step * mark_middle(), step};
    for (std::size_t i = 0; i < card::bars.size(); ++i) {
        const card::Bar bar = card::bars[i];
        const float width = std::abs(edge(2 * i + 1) - edge(2 * i));
        if (std::abs(center(i) - mark.pixel(middle(bar))) > 0.6F + 0.5F * scale) return std::nullopt;
        if (std::abs(width - scale * static_cast<float>(bar.end - bar.begin)) > 1.2F + 1.2F * scale) {
            return std::nullopt;
        }
    }
    return mark;
}

}  // namespace

float mark_middle() {
    float sum = 0;
    for (const card::Bar bar : card::bars) sum += middle(bar);
    return sum / card::bars.size();
}

std::vector<Mark> find_marks(std::span<const std::uint8_t> luma) {
    const std::vector<Edge> edges = find_edges(luma);
    std::vector<Mark> marks;
    for (std::size_t first = 0; first + edges_in_mark <= edges.size(); ++first) {
        if (!edges[first].falling) continue;
        for (const bool reversed : {false, true}) {
            const std::optional<Mark> mark =
                fit_mark(std::span(edges).subspan(first, edges_in_mark), reversed);
            if (mark) marks.push_back(*mark);
        }
    }
    return marks;
}

}  // namespace fringe
