// Gross faults are cured in turn, and each is credited with the error that goes. Fine faults can cancel
// (gamma darkens a pale halo), so each of those is credited with the error left when it alone is still to be
// cured.

#include "render/measure/explain.h"

#include <algorithm>

#include "pipeline/linked_options.h"

namespace fringe {
namespace {

// A cause is named if it adds this much on average, or plainly spoils a few pixels, as a thin line does.
constexpr double least_mean_effect = 0.5;
constexpr int plain_difference = 5;
constexpr double least_spoiled_share = 0.002;

class Investigation {
public:
    Investigation(OffscreenRenderer& offscreen, const Pipeline& pane, const Progress& progress)
        : offscreen_(offscreen),
          pane_(pane),
          progress_(progress),
          measured_(offscreen.measure(pane, [&](float) { report(progress, 0); })) {}

    Explanation run() {
        allow_for_a_premultiplied_file();
        Pipeline sound = pane_;
        for (const Fault& fault : gross_faults(pane_)) {
            const Image8 before = draw(without_masks(sound));
            fault.cure(sound);
            credit(fault, before, draw(without_masks(sound)));
        }
        // Otherwise premultiplying the upload would cure the vertex colours along with it.
        if (!vertex_color_is_premultiplied(sound)) sound.shading.vertex_color = VertexColor::straight;

        const std::vector<Fault> faults = fine_faults(sound);
        const Image8 cured = draw(cure_all_but(sound, faults, nullptr));
        for (const Fault& fault : faults) {
            const Pipeline with_fault = cure_all_but(sound, faults, &fault);
            if (fault.code == straight_filtering) {
                credit_straight_filtering(with_fault, cured);
            } else if (fault.code == backdrop_in_edges) {
                credit_backdrop(with_fault, cured);
            } else {
                credit(fault, draw(with_fault), cured);
            }
        }
        if (sound.shading.cutout != CutoutMode::off) limit_to_what_shows();
        return conclude(cured);
    }

private:
    // Premultiplied colours in a straight file are a black matte, which a premultiplied blend exactly undoes.
    void allow_for_a_premultiplied_file() {
        if (texture_is_premultiplied(pane_) || !blends_over(pane_) || alpha_multiplications(pane_) != 0)
            return;
        if (pane_.texture.repair.unmatte != UnmatteMode::off) return;
        Pipeline equivalent = pane_;
        equivalent.texture.repair.unmatte = UnmatteMode::automatic;
        equivalent.texture.premultiply = Premultiply::encoded;
        if (measure_error(draw(equivalent), measured_.picture, offscreen_.backdrop()).p99 < plain_difference)
            pane_ = equivalent;
    }

    // Wrong gamma or a pale matte can hide the dark edge of a gross fault. Neither cure touches the blend.
    static Pipeline without_masks(Pipeline pipeline) {
        for (const Fault& fault : fine_faults(pipeline)) {
            if (fault.code == Problem::gamma || fault.code == backdrop_in_edges) fault.cure(pipeline);
        }
        return pipeline;
    }

    static Pipeline cure_all_but(Pipeline pipeline, const std::vector<Fault>& faults, const Fault* kept) {
        for (const Fault& fault : faults) {
            if (&fault != kept) fault.cure(pipeline);
        }
        return pipeline;
    }

    Image8 draw(const Pipeline& pipeline) {
        constexpr float usual_draws = 9;
        const float done = std::min(static_cast<float>(++draws_) / usual_draws, 0.95F);
        report(progress_, done);
        return offscreen_.picture(pipeline, PaneChannel::color, [&](float) { report(progress_, done); });
    }

    void credit_straight_filtering(Pipeline straight, const Image8& cured) {
        const Image8 as_it_is = draw(straight);
        const BleedOptions& bleed = straight.texture.repair.bleed;
        const bool filled =
            bleed.distance == bleed_full && (bleed.method != BleedMethod::grow || bleed.neighbors == 1);
        if (!filled) straight.texture.repair.bleed = {.distance = bleed_full};
        const Image8 bled = draw(straight);
        credit(hidden_texel_fault(pane_), as_it_is, bled);
        credit(translucency_fault(has_glow(offscreen_.assets())), bled, cured);
    }

    void credit_backdrop(Pipeline pipeline, const Image8& cured) {
        const Image8 as_it_is = draw(pipeline);
        matte_fault().cure(pipeline);
        const Image8 unmatted = draw(pipeline);
        credit(matte_fault(), as_it_is, unmatted);
        pipeline.texture.repair.defringe = defringe_auto;
        if (const auto rim = offscreen_.edges(pipeline).rim_removed) credit(rim_fault(*rim), unmatted, cured);
    }

    void credit(const Fault& fault, const Image8& with, const Image8& without) {
        double removed = 0;
        double spoiled = 0;
        for (std::size_t i = 0; i < with.texels().size(); ++i) {
            const Rgba8 right = measured_.reference.texels()[i];
            const int change = pixel_error(with.texels()[i], right) - pixel_error(without.texels()[i], right);
            removed += change;
            spoiled += change >= plain_difference ? 1 : change <= -plain_difference ? -1 : 0;
        }
        const auto pixels = static_cast<double>(measured_.error.pixels);
        if (removed <= 0 || (removed < least_mean_effect * pixels && spoiled < least_spoiled_share * pixels))
            return;
        Cause cause{fault, pane_, removed};
        fault.cure(cause.cured);
        causes_.push_back(std::move(cause));
    }

    // An alpha test throws soft texels away, and with them faults that would show without it.
    void limit_to_what_shows() {
        for (Cause& cause : causes_) {
            const Image8 cured = draw(cause.cured);
            double changed = 0;
            for (std::size_t i = 0; i < cured.texels().size(); ++i)
                changed += pixel_error(cured.texels()[i], measured_.picture.texels()[i]);
            cause.share = std::min(cause.share, changed);
        }
        std::erase_if(causes_, [](const Cause& cause) { return cause.share == 0; });
    }

    Explanation conclude(const Image8& cured) {
        // What the pane does not show is no cause of anything, whatever it would do to another pipeline.
        if (measured_.error.max < plain_difference && measured_.error.mean < least_mean_effect)
            causes_.clear();
        double total = 0;
        for (const Cause& cause : causes_) total += cause.share;
        for (Cause& cause : causes_) cause.share /= total;
        std::stable_sort(causes_.begin(), causes_.end(),
                         [](const Cause& a, const Cause& b) { return a.share > b.share; });
        const MatteReport edges = offscreen_.edges(reference_for(pane_));
        return {measured_.error, measured_.estimate, edges.rim_left || edges.suspected, causes_,
                measure_error(cured, measured_.reference, offscreen_.backdrop())};
    }

    OffscreenRenderer& offscreen_;
    Pipeline pane_;
    const Progress& progress_;
    Measurement measured_;
    std::vector<Cause> causes_;
    int draws_ = 0;
};

}  // namespace

std::string_view without_causes(const Explanation& explanation) {
    constexpr double least_visible_mean = 1;
    if (explanation.error.pixels == 0) return "No cutout shows in this view.";
    if (explanation.doubtful && explanation.error.mean < least_visible_mean)
        return "The pane matches its reference, but both keep a fringe that may be a fault of the texture. "
               "Check it.";
    return explanation.error.mean < least_visible_mean ? "No cause of a fringe shows in this view."
                                                       : "None of the known causes accounts for this error.";
}

Explanation explain(OffscreenRenderer& offscreen, const Pipeline& pipeline, const Progress& progress) {
    return Investigation(offscreen, pipeline, progress).run();
}

}  // namespace fringe
