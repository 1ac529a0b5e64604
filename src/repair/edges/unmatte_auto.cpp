// Automatic unmatting: judge each shape's edges, mend those with a matte, and judge the result.
#include <fmt/core.h>

#include "core/parallel.h"
#include "repair/edges/matte_solve.h"

namespace fringe {
namespace {

constexpr int most_rounds = 4;
constexpr std::size_t ample_samples = 1000;
constexpr std::size_t most_pooled_samples = 6000;

struct Shape {
    std::vector<EdgeSample> samples;
    Verdict alone;  // from these samples only
    Verdict verdict;
};

std::vector<EdgeSite> pool(const std::vector<std::vector<EdgeSite>>& sites) {
    std::size_t total = 0;
    for (const std::vector<EdgeSite>& some : sites) total += some.size();
    const std::size_t stride = total / most_pooled_samples + 1;
    std::vector<EdgeSite> pooled;
    std::size_t seen = 0;
    for (const std::vector<EdgeSite>& some : sites) {
        for (const EdgeSite& site : some) {
            if (seen++ % stride == 0) pooled.push_back(site);
        }
    }
    return pooled;
}

// A shape with little evidence of its own takes the whole picture's matte, if that suits it.
void defer_to_whole(Shape& shape, const Shape& whole) {
    Verdict& own = shape.verdict;
    if (shape.samples.empty() || (own.is_matte() && shape.samples.size() >= ample_samples)) return;
    // A varying backdrop may have done no more here than copy a clean shape's colours.
    const Matte& matte = whole.verdict.matte;
    if (whole.verdict.is_matte() &&
        (matte.backdrop.constant() || backdrop_contrast(matte, shape.samples) > least_contrast)) {
        const float error = matte_error(matte, shape.samples);
        const bool as_good = own.ruling == Ruling::too_few || error < 1.25F * own.error + code_value;
        const bool rough = whole.verdict.ruling == Ruling::rough_matte;
        if (as_good && error < 0.8F * edge_drift(shape.samples) && !(rough && own.rival < 0.5F * error)) {
            own = whole.verdict;
            return;
        }
    }
    // Among many small shapes, a few pass the looser test by chance.
    if (own.ruling == Ruling::rough_matte && shape.samples.size() * 8 < whole.samples.size())
        own.ruling = Ruling::clean;
}

// One shape for each region, in order. Those whose samples are as in `earlier` are not fitted again.
std::vector<Shape> judge_shapes(const StraightImage& image, const std::vector<std::vector<EdgeSite>>& sites,
                                const std::vector<Shape>& earlier = {}) {
    const int count = static_cast<int>(sites.size());
    std::vector<Shape> shapes(count > 1 ? count + 1 : count);
    parallel_for(static_cast<int>(shapes.size()), 1, [&](int begin, int end) {
        for (int i = begin; i < end; ++i) {
            shapes[i].samples = read_edge_samples(image, i < count ? sites[i] : pool(sites));
            const bool same = i < std::ssize(earlier) && earlier[i].samples == shapes[i].samples;
            shapes[i].alone = same ? earlier[i].alone : judge_edges(shapes[i].samples);
            shapes[i].verdict = shapes[i].alone;
        }
    });
    if (count > 1) {
        for (int i = 0; i < count; ++i) defer_to_whole(shapes[i], shapes.back());
        shapes.pop_back();
    }
    return shapes;
}

bool any_matte(const std::vector<Shape>& shapes) {
    return std::any_of(shapes.begin(), shapes.end(),
                       [](const Shape& shape) { return shape.verdict.is_matte(); });
}

std::vector<std::optional<Remedy>> plan_remedies(const std::vector<Shape>& shapes) {
    std::vector<std::optional<Remedy>> remedies(shapes.size());
    parallel_for(static_cast<int>(shapes.size()), 1, [&](int begin, int end) {
        for (int i = begin; i < end; ++i) {
            if (shapes[i].verdict.is_matte()) remedies[i] = plan_remedy(shapes[i].verdict, shapes[i].samples);
        }
    });
    return remedies;
}

std::string why_not(Ruling ruling) {
    switch (ruling) {
        case Ruling::too_few: return "There are too few soft edges to hold a matte.";
        case Ruling::clean: return "The soft edges have much the same colour as the art beside them.";
        case Ruling::deliberate:
            return "The soft edges have a colour of their own, as an outline, shadow or glow has.";
        default: return "The soft edges are paler than the art, but too uneven for a backdrop to explain.";
    }
}

std::string why(const MatteReport& report, const Verdict& verdict) {
    return fmt::format(
        "Soft edge texels are {:.0f} code values from the art beside them, and mixing with {}{} {} explains "
        "{:.0f}% of that.",
        verdict.drift / code_value, verdict.matte.backdrop.constant() ? "" : "a backdrop that varies around ",
        describe_color(report.backdrop),
        report.space == MixSpace::linear ? "in linear light" : "on code values",
        100 * (1 - verdict.error / verdict.drift));
}

// Describes the largest shape that has a matte, or else the largest.
MatteReport describe(const std::vector<Shape>& shapes) {
    const auto rank = [](const Shape& shape) {
        return std::pair(shape.verdict.is_matte(), shape.samples.size());
    };
    const Verdict& chief =
        std::max_element(shapes.begin(), shapes.end(), [&](const Shape& a, const Shape& b) {
            return rank(a) < rank(b);
        })->verdict;
    if (!chief.is_matte())
        return {.evidence = why_not(chief.ruling), .suspected = chief.ruling == Ruling::uneven};

    const Color mean = chief.mean_backdrop;
    MatteReport report{.found = true,
                       .backdrop = to_bytes(mean),
                       .varies = !chief.matte.backdrop.constant(),
                       .space = chief.matte.space};
    report.evidence = why(report, chief);
    const bool others = std::any_of(shapes.begin(), shapes.end(), [&](const Shape& shape) {
        return shape.verdict.is_matte() &&
               largest(glm::abs(shape.verdict.mean_backdrop - mean)) > 24 * code_value;
    });
    if (others && !report.varies) {
        report.varies = true;
        report.evidence.insert(report.evidence.size() - 1, "; other shapes have other backdrops");
    }
    return report;
}

void undo(StraightImage& image, std::vector<Edits>& history) {
    for (auto edits = history.rbegin(); edits != history.rend(); ++edits) edits->exchange(image);
}

}  // namespace

MatteReport find_matte(const StraightImage& image) {
    StraightImage copy = image;
    return unmatte_auto(copy);
}

MatteReport unmatte_auto(StraightImage& image, const Progress& progress) {
    const AlphaPlane alpha(image);
    const Regions regions(alpha);
    const std::vector<std::vector<EdgeSite>> sites = choose_edge_sites(alpha, regions);
    std::vector<Shape> shapes = judge_shapes(image, sites);
    MatteReport found = describe(shapes);

    // A repair stands only once no matte is found in it. That is what makes a second run change nothing.
    std::vector<Edits> history;
    for (int round = 0; any_matte(shapes); ++round) {
        if (round == most_rounds) {
            undo(image, history);
            return {.evidence = "The soft edges suggest a backdrop, but taking it out does not clear them.",
                    .suspected = true};
        }
        report(progress, 1 - 0.7F / static_cast<float>(round + 1));
        history.push_back(solve_colors(image, alpha, regions, plan_remedies(shapes)));
        history.back().exchange(image);
        shapes = judge_shapes(image, sites, shapes);
    }
    report(progress, 1);
    return found;
}

}  // namespace fringe
