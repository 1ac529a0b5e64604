#include "repair/edges/rim_fit.h"

#include "core/parallel.h"
#include "repair/edges/matte_fit.h"
#include "repair/edges/rim_patch.h"

namespace fringe {
namespace {

constexpr int trial_patches = 8;
constexpr int trial_radius = 16;
constexpr int trial_rounds = 2;
// Keying and then resizing leaves no texel that shows the backdrop alone, so a fit falls this far short.
constexpr float keyed_reach = 2.5F;
// Per texel, in nats: what the solver's tangent to the sRGB curve costs a mix made in linear light.
constexpr double linear_allowance = 0.1;
// And what other models gain from JPEG having smoothed the chroma, which the smeared one counts as noise.
constexpr double smear_allowance = 0.75;
// A bleed's hidden texels lie no further from the art than the rim does; a backdrop's must go this far.
constexpr float least_hidden_reach = 0.8F;

// Each sample's coverage, from where its colour lies on the line from the backdrop to its anchor.
std::vector<CoverageVote> project_samples(const RimModel& model, const CoverageCurve& curve,
                                          std::span<const RimSample> samples, const glm::mat3& metric) {
    const Mixer mixer(model.space);
    std::vector<CoverageVote> votes;
    votes.reserve(samples.size());
    for (const auto& [edge, mask, anchor_mask, repeated] : samples) {
        const Color backdrop = saturate(model.backdrop.at(edge.place));
        // The broad colour sets the direction: the anchor's own would turn its grain into a bias.
        const Color broad = saturate(model.art.at(edge.place));
        const Color slope = mixer.slope(broad);
        const Color axis = metric * ((broad - backdrop) / slope);
        const float length = glm::dot((broad - backdrop) / slope, axis) + 1e-6F;
        const float expected = curve.at(mask);
        const float ratio = expected / std::max(curve.at(anchor_mask), 0.3F);
        const Color miss = mixer.to_mix(edge.color) - glm::mix(backdrop, mixer.to_mix(edge.anchor), ratio);
        votes.push_back(
            {mask, expected + std::clamp(glm::dot(miss / slope, axis) / length, -1.0F, 1.0F), length});
    }
    return votes;
}

class RimFit {
public:
    RimFit(const StraightImage& image, const MaskShape& mask, const RimEdges& edges, RimPart part)
        : image_(image), mask_(mask), edges_(edges), part_(part) {
        // Each trial reads all of them, and a few thousand are plenty.
        for (std::size_t i = 0; i < edges.samples.size(); i += edges.samples.size() / 3000 + 1)
            few_.samples.push_back(edges.samples[i]);
        for (const RimSample& sample : edges.samples) all_.push_back(sample.edge);
        metric_ = glm::inverse(art_grain(all_) + glm::mat3(25 * code_value * code_value));
    }

    RimModel run() {
        for (const MixSpace space : {MixSpace::encoded, MixSpace::linear}) {
            RimModel model = with_art(space);
            model.backdrop = fit_matte(guess_coverage(edges_, part_), space).backdrop;
            for (int curved = 0; curved < 2; ++curved) {
                if (curved == 0 && part_ == RimPart::opaque) continue;
                if (curved == 1) learn_coverage(model);
                consider(model);
                RimModel smeared = model;
                smeared.smeared = true;
                smeared.backdrop_noise = code_value;
                consider(smeared);
            }
        }
        vary([&](RimModel& model) {
            const std::vector<EdgeSample> open = guess_coverage(edges_, part_, keyed_reach);
            model.backdrop =
                ColorField(Mixer(model.space).to_mix(mean_backdrop(fit_matte(open, model.space), open)));
            learn_coverage(model);
        });
        vary([&](RimModel& model) {
            model.follows_neighbors = true;
            model.reads_hidden = hidden_texels_reach_backdrop();
        });
        const auto scale_noise = [&](float by) {
            return vary([&](RimModel& model) { model.backdrop_noise *= by; });
        };
        if (!scale_noise(0.2F) && scale_noise(2)) scale_noise(2);
        return best_;
    }

private:
    struct Trial {
        double evidence = 0;
        std::vector<CoverageVote> votes;
    };

    RimModel with_art(MixSpace space) const {
        const Mixer mixer(space);
        std::vector<FieldSample> anchors;
        for (const RimSample& sample : edges_.samples) {
            // The anchors of thin parts hold backdrop themselves, so even a little less than solid counts for
            // little.
            const float depth =
                std::min(sample.anchor_mask.depth / static_cast<float>(edges_.width + 1), 1.0F);
            const float weight = std::pow(sample.anchor_mask.around, 24.0F) * (0.02F + depth * depth * depth);
            anchors.push_back({sample.edge.place, mixer.to_mix(sample.edge.anchor), weight});
        }
        RimModel model{.width = edges_.width, .space = space, .art = ColorField::broad(anchors)};
        float total = 1e-9F;
        for (const FieldSample& anchor : anchors) {
            const Color away = mixer.to_code(anchor.value) - mixer.to_code(model.art.at(anchor.place));
            model.variety += glm::outerProduct(away * anchor.weight, away);
            total += anchor.weight;
        }
        model.variety /= total;
        return model;
    }

    // First from the samples, whose anchors it corrects as it goes, then by expectation-maximisation.
    void learn_coverage(RimModel& model) const {
        CoverageCurve curve;
        for (int pass = 0; pass < 3; ++pass)
            curve = CoverageCurve::fit(project_samples(model, curve, few_.samples, metric_), model.width);
        model.coverage = curve;
        for (int pass = 0; pass < 2; ++pass)
            model.coverage = CoverageCurve::fit(attempt(model).votes, model.width);
    }

    bool hidden_texels_reach_backdrop() const {
        const Mixer mixer(best_.space);
        float reach = 0;
        float due = 0;
        for (const RimSample& sample : few_.samples) {
            const Color way = mixer.to_code(best_.backdrop.at(sample.edge.place)) - sample.edge.anchor;
            for (const Point step : neighbor_steps) {
                const Point other = sample.edge.place + step;
                if (!mask_.alpha().contains(other) || mask_.alpha().at(other) != 0) continue;
                reach += glm::dot(color_at(image_, other) - sample.edge.anchor, way);
                due += glm::dot(way, way);
            }
        }
        return reach > least_hidden_reach * due;
    }

    Trial attempt(const RimModel& model) const {
        const Point size(mask_.alpha().width, mask_.alpha().height);
        std::vector<Trial> parts(trial_patches);
        parallel_for(trial_patches, 1, [&](int begin, int end) {
            for (int i = begin; i < end; ++i) {
                const Point centre = all_[(2 * i + 1) * all_.size() / (2 * trial_patches)].place;
                RimPatch patch(model, image_, mask_, TexelBox{centre, centre}.grown(trial_radius, size), 1);
                patch.solve(trial_rounds);
                for (const RimPatch::Unknown& texel : patch.unknowns()) {
                    parts[i].evidence += std::log(texel.likelihood);
                    parts[i].votes.push_back({mask_.at(texel.place), texel.share});
                }
            }
        });
        Trial whole;
        for (const Trial& part : parts) {
            whole.evidence += part.evidence;
            whole.votes.insert(whole.votes.end(), part.votes.begin(), part.votes.end());
        }
        return whole;
    }

    bool consider(const RimModel& model) {
        const Trial trial = attempt(model);
        const double evidence = trial.evidence / static_cast<double>(trial.votes.size()) +
                                (model.space == MixSpace::linear ? linear_allowance : 0) +
                                (model.smeared ? smear_allowance : 0);
        if (best_evidence_ && evidence <= *best_evidence_) return false;
        best_evidence_ = evidence;
        best_ = model;
        return true;
    }

    template <class Change>
    bool vary(Change change) {
        RimModel model = best_;
        change(model);
        return consider(model);
    }

    const StraightImage& image_;
    const MaskShape& mask_;
    const RimEdges& edges_;
    RimPart part_;
    RimEdges few_;
    std::vector<EdgeSample> all_;
    glm::mat3 metric_;  // the inverse of the art's grain, so that its own changes count for least
    RimModel best_;
    std::optional<double> best_evidence_;
};

}  // namespace

std::optional<RimModel> fit_rim(const StraightImage& image, const MaskShape& mask, const RimEdges& edges,
                                RimPart part) {
    if (guess_coverage(edges, part).size() < least_samples) return {};
    return RimFit(image, mask, edges, part).run();
}

}  // namespace fringe
