// The numbers behind a reading: what was seen, beside what each rival answer would have shown.
#include "probe/fit.h"
#include "probe/stripes.h"

namespace fringe::probe {
namespace {

struct Rival {
    std::string label;
    Model model;
};

Model plain(Space filter_space, Space blend_space) {
    return {.filter_space = filter_space, .blend_space = blend_space};
}

std::vector<Rival> blend_rivals(Space space) {
    Model twice = plain(space, space);
    twice.shader = ShaderAlpha::premultiply;
    Model missing = plain(space, space);
    missing.blend = BlendMode::premultiplied;
    return {{"encoded", plain(Space::encoded, Space::encoded)},
            {"linear", plain(Space::linear, Space::linear)},
            {"multiplied twice", twice},
            {"not multiplied", missing}};
}

std::vector<Rival> filter_alpha_rivals(const Model& model) {
    Model straight = plain(model.filter_space, model.blend_space);
    straight.cutoff = model.cutoff;
    if (model.blend == BlendMode::off) straight.blend = BlendMode::off;
    Model weighted = straight;
    weighted.premultiply = model.filter_space == Space::linear ? Premultiply::linear : Premultiply::encoded;
    weighted.shader = ShaderAlpha::unpremultiply;
    return {{"straight", straight}, {"premultiplied", weighted}};
}

Evidence stripe_evidence(std::string test, std::initializer_list<std::size_t> bands,
                         const std::vector<StripeColumn>& columns, const std::vector<Rival>& rivals,
                         const Rgb& background) {
    const auto mean = [&](const auto& value_of) {
        float sum = 0;
        for (const StripeColumn& column : columns) {
            for (const std::size_t band : bands) sum += value_of(column, band);
        }
        return sum / static_cast<float>(columns.size() * bands.size());
    };
    Evidence row{std::move(test),
                 mean([](const StripeColumn& column, std::size_t band) { return column.luma[band]; })};
    for (const Rival& rival : rivals) {
        const auto shown = [&](const StripeColumn& column, std::size_t band) {
            const float weight = odd_weight(column, rival.model.filter_space);
            return rival.model.shows(rival.model.sample(card::stripes.at(band), weight), background);
        };
        row.expected.push_back({rival.label, mean(shown)});
    }
    return row;
}

}  // namespace

std::vector<Evidence> color_evidence(const CardSamples& samples) {
    std::vector<Evidence> rows;
    for (std::size_t i = 0; i < samples.opaque.size(); ++i) {
        const card::Patch& patch = card::opaque_patches[i];
        rows.push_back({std::string(patch.name),
                        luma(samples.opaque[i].color),
                        {{"unaltered", luma(patch.color.r, patch.color.g, patch.color.b)}}});
    }
    return rows;
}

std::vector<Evidence> pipeline_evidence(const CardSamples& samples, const Model* model) {
    constexpr std::size_t patches_shown = 5;
    const Rgb background = samples.background();
    const auto and_model = [&](std::vector<Rival> rivals) {
        if (model != nullptr) rivals.insert(rivals.begin(), {"this reading", *model});
        return rivals;
    };
    std::vector<Evidence> rows;
    const std::vector<Rival> blends =
        and_model(blend_rivals(model != nullptr ? model->blend_space : Space::encoded));
    for (std::size_t i = 0; i < patches_shown; ++i) {
        const card::Patch& patch = card::translucent_patches.at(i);
        Evidence& row =
            rows.emplace_back(Evidence{std::string(patch.name), luma(samples.translucent.at(i).color)});
        for (const Rival& rival : blends) {
            row.expected.push_back(
                {rival.label, rival.model.shows(rival.model.sample(patch.color), background)});
        }
    }
    const std::vector<StripeColumn> columns = mixed_columns(samples);
    if (model == nullptr || columns.empty()) return rows;

    const std::vector<Rival> spaces = and_model({{"encoded", plain(Space::encoded, Space::encoded)},
                                                 {"linear", plain(Space::linear, Space::linear)}});
    rows.push_back(stripe_evidence("black and white stripes", {0, 1}, columns, spaces, background));
    const std::vector<Rival> weights = and_model(filter_alpha_rivals(*model));
    for (std::size_t band = card::opaque_stripes; band < card::stripes.size(); ++band) {
        rows.push_back(
            stripe_evidence(std::string(card::stripes[band].name), {band}, columns, weights, background));
    }
    return rows;
}

}  // namespace fringe::probe
