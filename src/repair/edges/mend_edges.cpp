// Judges each shape's edges, mends those that hold a backdrop, and judges the result.
#include <fmt/format.h>

#include <list>
#include <map>

#include "core/parallel.h"
#include "repair/edges/matte_solve.h"
#include "repair/edges/matte_verdict.h"

namespace fringe {
namespace {

constexpr int most_rounds = 4;
constexpr std::size_t ample_samples = 1000;
constexpr std::size_t most_pooled_samples = 6000;

template <class Site>
std::vector<Site> pool(const std::vector<std::vector<Site>>& sites) {
    std::size_t total = 0;
    for (const std::vector<Site>& some : sites) total += some.size();
    const std::size_t stride = total / most_pooled_samples + 1;
    std::vector<Site> pooled;
    std::size_t seen = 0;
    for (const std::vector<Site>& some : sites) {
        for (const Site& site : some) {
            if (seen++ % stride == 0) pooled.push_back(site);
        }
    }
    return pooled;
}

// Rounding, and a later resize or compression, push a few texels of a premultiplied picture past their alpha.
bool stays_within_alpha(const StraightImage& image) {
    constexpr std::size_t soft_for_each_beyond = 500;
    return std::visit(
        [](const auto& held) {
            std::size_t soft = 0;
            std::size_t needed = 0;
            for (const auto& texel : held.texels()) {
                soft += texel.a != 0 && to_unit(texel.a) < 1;
                if (largest(color_of(texel)) > to_unit(texel.a) + 1.5F * code_value)
                    needed += soft_for_each_beyond;
                if (needed > held.texels().size()) return false;
            }
            return needed <= soft;
        },
        image);
}

struct Shape {
    std::vector<EdgeSite> sites;
    std::vector<Point> places;
    std::vector<EdgeSample> soft;
    RimEdges rim;
    EdgeVerdict verdict;  // from its own samples
    bool stale = true;
};

// One shape for each region and, if there are several, a last one that stands for the whole picture.
class Shapes {
public:
    explicit Shapes(StraightImage& image) : image_(image), alpha_(image), regions_(alpha_), mask_(alpha_) {
        std::vector<std::vector<EdgeSite>> sites = choose_edge_sites(alpha_, regions_);
        std::vector<std::vector<Point>> places = choose_rim_places(mask_, regions_);
        for (const std::vector<Point>& some : places) total_places_ += some.size();
        if (regions_.count() > 1) {
            sites.push_back(pool(sites));
            places.push_back(pool(places));
        }
        for (std::size_t i = 0; i < sites.size(); ++i)
            shapes_.push_back({std::move(sites[i]), std::move(places[i])});
        judge();
    }

    // Of the shapes whose verdict is `wanted`, the one that rules over the most samples; null if none is.
    template <class Wanted>
    const Shape* chief(Wanted wanted) const {
        std::map<const Shape*, std::size_t> weights;
        for (std::size_t i = 0; i < rulers_.size(); ++i) {
            if (wanted(rulers_[i]->verdict)) weights[rulers_[i]] += shapes_[i].places.size();
        }
        const auto most =
            std::ranges::max_element(weights, {}, [](const auto& entry) { return entry.second; });
        return most == weights.end() ? nullptr : most->first;
    }

    bool premultiplied() const { return premultiplied_; }

    Edits mend(EdgeRepairs repairs, const Progress& progress) {
        std::map<const Shape*, Remedy> planned;
        for (const Shape* ruler : rulers_) {
            const EdgeVerdict& verdict = ruler->verdict;
            if ((repairs.mattes && verdict.is_matte()) || (repairs.rims && verdict.is_rim()))
                planned[ruler].opaque_too = repairs.rims && verdict.is_rim();
        }
        parallel_for(static_cast<int>(planned.size()), 1, [&](int begin, int end) {
            for (auto entry = std::next(planned.begin(), begin); begin < end; ++begin, ++entry)
                entry->second.model = plan(*entry->first);
        });
        std::vector<const Remedy*> remedies(rulers_.size());
        for (std::size_t i = 0; i < rulers_.size(); ++i) {
            if (!planned.contains(rulers_[i])) continue;
            remedies[i] = &planned[rulers_[i]];
            shapes_[i].stale = shapes_.back().stale = true;
        }
        Edits edits = solve_colors(image_, mask_, regions_, remedies, progress);
        edits.exchange(image_);
        judge();
        return edits;
    }

private:
    std::variant<ExactMatte, RimModel> plan(const Shape& shape) const {
        const EdgeVerdict& verdict = shape.verdict;
        if (!verdict.exact && !premultiplied_) {
            const std::optional<RimModel> model = fit_rim(image_, mask_, shape.rim, verdict.part);
            if (model &&
                (model->coverage || model->smeared || verdict.is_rim() || verdict.matte.noise > camera_noise))
                return *model;
        }
        return plan_exact_matte(verdict.matte, shape.soft);
    }

    void judge() {
        const bool within_alpha = stays_within_alpha(image_);
        parallel_for(static_cast<int>(shapes_.size()), 1, [&](int begin, int end) {
            for (Shape& shape : std::span(shapes_).subspan(begin, end - begin)) {
                if (!std::exchange(shape.stale, false)) continue;
                shape.soft = read_edge_samples(image_, shape.sites);
                shape.rim = read_rim_edges(image_, mask_, shape.places);
                shape.verdict = judge_edges(shape.soft, shape.rim, within_alpha);
            }
        });
        rulers_.clear();
        for (int region = 0; region < regions_.count(); ++region)
            rulers_.push_back(ruler_of(shapes_[region]));

        // Nobody premultiplies half a picture, so smoke and glows that prove nothing are divided too.
        const Shape* black = chief([](const EdgeVerdict& verdict) {
            return verdict.ruling == Ruling::matte && verdict.matte.space == MixSpace::encoded &&
                   largest(verdict.mean_backdrop) < code_value;
        });
        premultiplied_ = within_alpha && black != nullptr;
        if (premultiplied_) std::ranges::fill(rulers_, black);
    }

    // The shape whose verdict holds for this one: itself, the whole picture, or one with nothing to say.
    const Shape* ruler_of(const Shape& shape) const {
        const Shape& whole = shapes_.back();
        const EdgeVerdict& own = shape.verdict;
        const bool ample = shape.places.size() >= ample_samples && (own.is_matte() || own.is_explained());
        if (&shape == &whole || (own.ruling >= Ruling::rim && ample)) return &shape;
        if (own.ruling <= whole.verdict.ruling && bears_out(whole.verdict, own, shape.soft, shape.rim))
            return &whole;
        // Among many small shapes, a few pass the looser tests by chance.
        static const Shape undecided{.verdict = {.ruling = Ruling::clean}};
        const bool minor = shape.places.size() * 8 < total_places_;
        return minor && own.ruling > Ruling::deliberate && !own.exact ? &undecided : &shape;
    }

    StraightImage& image_;
    AlphaPlane alpha_;
    Regions regions_;
    MaskShape mask_;
    std::vector<Shape> shapes_;
    std::vector<const Shape*> rulers_;  // one for each region
    std::size_t total_places_ = 0;
    bool premultiplied_ = false;
};

std::string why_not(Ruling ruling) {
    switch (ruling) {
        case Ruling::too_few: return "There are too few soft edges to hold a matte.";
        case Ruling::clean: return "The soft edges have much the same colour as the art beside them.";
        case Ruling::deliberate:
            return "The soft edges have a colour of their own, as an outline, shadow or glow has.";
        case Ruling::doubtful:
            return "The soft edges fade to another colour, as a matte does, and as a thin shadow or glow "
                   "does too.";
        default:
            return "The outline differs from the art, but not as a matte in its soft texels would make it.";
    }
}

std::string why(const MatteReport& report, const EdgeVerdict& verdict) {
    return fmt::format(
        "Soft edge texels are {:.0f} code values from the art beside them, and mixing with {}{} {} explains "
        "{:.0f}% of that.",
        verdict.drift / code_value, verdict.matte.backdrop.constant() ? "" : "a backdrop that varies around ",
        describe_color(report.backdrop),
        verdict.ruling == Ruling::rough_matte ? "out of step with alpha"
        : report.space == MixSpace::linear    ? "in linear light"
                                              : "on code values",
        100 * (1 - verdict.error / verdict.drift));
}

// Describes the largest shape that has a matte, or else may have one, or else the largest.
MatteReport describe_matte(const Shapes& shapes) {
    const Shape* chief = shapes.chief(std::mem_fn(&EdgeVerdict::is_matte));
    if (chief == nullptr) chief = shapes.chief([](const EdgeVerdict&) { return true; });
    const EdgeVerdict& verdict = chief->verdict;
    MatteReport report{.found = verdict.is_matte(),
                       .backdrop = to_bytes(verdict.mean_backdrop),
                       .varies = !verdict.matte.backdrop.constant(),
                       .space = verdict.matte.space,
                       .suspected = verdict.ruling == Ruling::doubtful,
                       .premultiplied = shapes.premultiplied()};
    report.evidence = report.found ? why(report, verdict) : why_not(verdict.ruling);
    const bool others = shapes.chief([&](const EdgeVerdict& other) {
        return other.is_matte() &&
               largest(glm::abs(other.mean_backdrop - verdict.mean_backdrop)) > 24 * code_value;
    }) != nullptr;
    if (others && !report.varies) {
        report.varies = true;
        report.evidence.insert(report.evidence.size() - 1, "; other shapes have other backdrops");
    }
    return report;
}

std::optional<RimReport> chief_rim(const Shapes& shapes) {
    const Shape* chief = shapes.chief(std::mem_fn(&EdgeVerdict::is_rim));
    if (chief == nullptr) return {};
    const EdgeVerdict& verdict = chief->verdict;
    return RimReport{to_bytes(verdict.mean_backdrop), chief->rim.width,
                     largest(verdict.halo) > largest(-verdict.halo)};
}

}  // namespace

std::string describe_rim(const RimReport& rim) {
    return fmt::format("a {} rim of {}, {} texel{} wide", rim.pale ? "pale" : "dark",
                       describe_color(rim.color), rim.width, rim.width == 1 ? "" : "s");
}

MatteReport mend_edges(StraightImage& image, EdgeRepairs repairs, const Progress& progress) {
    report(progress, 0);
    Shapes shapes(image);
    MatteReport found = repairs.mattes ? describe_matte(shapes) : MatteReport();

    // A matte's repair stands only once no matte is found in it, so a second run changes nothing.
    // A rim is mended once: what is left of it may be the art's own.
    const std::optional<RimReport> first_rim = chief_rim(shapes);
    std::list<Edits> history;
    for (float done = 0.2F;; done = (1 + 2 * done) / 3) {
        const std::optional<RimReport> rim = repairs.rims ? chief_rim(shapes) : std::nullopt;
        if (!rim && !(repairs.mattes && shapes.chief(std::mem_fn(&EdgeVerdict::is_matte)))) break;
        if (history.size() == most_rounds) {
            if (found.rim_removed) break;
            for (Edits& edits : history) edits.exchange(image);
            found.found = found.premultiplied = false;
            found.evidence = "The soft edges suggest a backdrop, but taking it out does not clear them.";
            found.rim_left = first_rim;
            found.suspected = !first_rim;
            return found;
        }
        history.push_front(shapes.mend(repairs, part_of(progress, done, (1 + 2 * done) / 3)));
        if (rim) {
            found.rim_removed = rim;
            repairs.rims = false;
        }
    }
    found.rim_left = chief_rim(shapes);
    report(progress, 1);
    return found;
}

}  // namespace fringe
