#include "probe/probe.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/color.h"
#include "core/srgb.h"
#include "core/texel_math.h"
#include "pipeline/spec.h"
#include "probe/fit.h"
#include "probe/stripes.h"

namespace fringe {
namespace {

using namespace probe;

constexpr float least_scale = 0.47F;
// In code values, with room for JPEG at quality 85, which is far rougher on chroma than on luma.
constexpr float luma_tolerance = 4;
constexpr float channel_tolerance = 14;

Placement placement(Axis x, Axis y) {
    const auto first = [](Axis axis) { return std::min(axis.pixel(0), axis.pixel(card::side)); };
    return {
        first(x),   first(y),  std::abs(x.step) * card::side, std::abs(y.step) * card::side, std::abs(x.step),
        x.step < 0, y.step < 0};
}

Rgb to_rgb(Rgba8 color) {
    return {to_unit(color.r) * 255, to_unit(color.g) * 255, to_unit(color.b) * 255};
}

Rgba8 to_rgba8(const Rgb& color) {
    const auto code = [](float value) { return from_unit<std::uint8_t>(value / 255); };
    return {code(color[0]), code(color[1]), code(color[2]), 255};
}

// Over 1 if the colours differ by more than compression explains.
float difference(const Rgb& a, const Rgb& b) {
    float worst = std::abs(luma(a) - luma(b)) / luma_tolerance;
    for (std::size_t i = 0; i < a.size(); ++i)
        worst = std::max(worst, std::abs(a[i] - b[i]) / channel_tolerance);
    return worst;
}

bool grays_follow(const CardSamples& samples, float (*curve)(float)) {
    for (std::size_t i = 0; i < samples.opaque.size(); ++i) {
        const Rgba8 color = card::opaque_patches[i].color;
        if (color.r != color.b) continue;
        if (std::abs(luma(samples.opaque[i].color) - 255 * curve(to_unit(color.r))) > luma_tolerance)
            return false;
    }
    return true;
}

// Empty if the opaque patches arrived as they left.
std::string alteration(const CardSamples& samples) {
    const auto change = [&](std::size_t i) {
        return difference(samples.opaque[i].color, to_rgb(card::opaque_patches[i].color));
    };
    std::size_t worst = 0;
    for (std::size_t i = 1; i < samples.opaque.size(); ++i) {
        if (change(i) > change(worst)) worst = i;
    }
    if (change(worst) <= 1) return {};
    const char* cause = "turn off tone mapping, grading, lighting and fog, and save the screenshot as sRGB";
    if (grays_follow(samples, srgb_decode))
        cause = "the texture is decoded from sRGB and never encoded again";
    if (grays_follow(samples, srgb_encode))
        cause = "the output is encoded to sRGB but the texture is not decoded";
    return fmt::format("the probe card's colours are altered ({} shows as {}, not {}); {}",
                       card::opaque_patches[worst].name, format_rgb(to_rgba8(samples.opaque[worst].color)),
                       format_rgb(card::opaque_patches[worst].color), cause);
}

Status check_background(const CardSamples& samples) {
    for (const Swatch& window : samples.windows) {
        if (window.alpha < 250) return Status::transparent;
        if (window.spread > 6 || difference(window.color, samples.background()) > 1.5F) return Status::uneven;
    }
    return Status::read;
}

template <class Value>
Value agreed(std::span<const Model> models, Value Reading::*field) {
    const Value first = models.front().reading().*field;
    const auto same = [&](const Model& model) { return model.reading().*field == first; };
    return std::ranges::all_of(models, same) ? first : Value::unknown;
}

// Over black, a sound pipeline can have a faulty twin whose mistakes cancel. The twin makes `order` unknown
// and is otherwise passed over: a fault is reported only where the picture shows one.
Reading common_reading(const std::vector<Model>& models) {
    std::vector<Model> likely = models;
    std::erase_if(likely, [&](const Model& model) { return model.sound() != models.front().sound(); });
    const Switch alpha_test = agreed(likely, &Reading::alpha_test);
    return {.blend_space = agreed(likely, &Reading::blend_space),
            .filter_space = agreed(likely, &Reading::filter_space),
            .filter_alpha = agreed(likely, &Reading::filter_alpha),
            .blending = agreed(likely, &Reading::blending),
            .alpha_test = alpha_test,
            .cutoff = alpha_test == Switch::on ? models.front().cutoff : std::nullopt,
            .multiplication = agreed(likely, &Reading::multiplication),
            .order = agreed(models, &Reading::order),
            .hidden_color = agreed(likely, &Reading::hidden_color)};
}

// Filtering is reported only from pixels that were mixed, never by elimination.
void read_filtering(ProbeReport& report, const Fit& fit, const Kernel& kernel, bool mixed) {
    Reading& reading = report.reading;
    reading.filter = kernel.filter;
    if (!mixed || !fit.opaque_stripes_explained) reading.filter_space = Space::unknown;
    if (!mixed || !fit.clear_stripes_explained) {
        reading.filter_alpha = FilterAlpha::unknown;
        reading.hidden_color = HiddenColor::unknown;
    }
    if (!mixed && kernel.filter == Filtering::nearest) {
        report.notes.emplace_back(
            "Nearest filtering never mixes texels, so it makes no halo and cannot show how they would be "
            "mixed. To find out, turn on smooth filtering and take another screenshot at 2.5x.");
    } else if (reading.filter_space == Space::unknown || reading.filter_alpha == FilterAlpha::unknown) {
        report.notes.push_back(
            fmt::format("{} Take another screenshot, as PNG, with the card at 2.5x (640 pixels).",
                        !mixed                        ? "No texels were mixed at this size and position."
                        : fit.clear_stripes_explained ? "The stripes fit more than one filter."
                                                      : "The stripes fit no single filter."));
    }
    if (mixed && report.card.scale < 0.99F) {
        report.notes.emplace_back(
            "The card is reduced, so the filtering read here includes how any mip levels were made. "
            "Magnification may differ.");
    }
}

void read_faint_texels(ProbeReport& report, const CardSamples& samples, const Model& model) {
    Reading& reading = report.reading;
    if (reading.filter_alpha != FilterAlpha::straight) return;
    reading.faint_color = read_faint_color(samples, model);
    if (reading.faint_color == FaintColor::recolored) {
        report.notes.emplace_back(
            "Texels at alpha 1 are recoloured and those at 40 are not. The card cannot show where between "
            "that stops, so the pane takes Godot's level, 20.");
    } else if (reading.faint_color == FaintColor::unknown && reading.hidden_color == HiddenColor::bled) {
        report.notes.emplace_back(
            "This screenshot cannot show whether the bleed recolours faint texels too; the pane assumes not. "
            "To find out, take another with the card at 2.5x.");
    }
}

void choose_pane(ProbeReport& report, const Fit& fit, const Kernel& kernel) {
    const Model& model = fit.models.front();
    Pipeline pane = model.pane();
    const bool point_sampled_reduction = kernel.point_sampled && kernel.without_mips;
    if (kernel.filter == Filtering::nearest || point_sampled_reduction)
        pane.sampling.filter = Filter::nearest;
    if (kernel.without_mips) pane.texture.mips = Mips::off;
    if (report.reading.faint_color == FaintColor::recolored)
        apply_options(pane, "bleed=4,bleed-method=nearest,bleed-threshold=20");
    report.pane = format_spec(pane);

    const char* limit = nullptr;
    if (!kernel.like_gl)
        limit = "the filter does not look bilinear or trilinear, so edges may differ in sharpness";
    if (!kernel.point_sampled && !fit.clear_stripes_explained) limit = "it does not draw the stripes alike";
    if (model.hidden == HiddenColor::cleared) limit = "no pane makes invisible texels black";
    if (!model.has_pane()) limit = "no pane filters code values and then blends linear light";
    report.pane_exact = limit == nullptr;
    if (limit != nullptr) report.notes.push_back(fmt::format("The pane is only the closest: {}.", limit));
}

void read_pipeline(ProbeReport& report, const CardSamples& samples) {
    const Fit fit = fit_models(samples);
    report.evidence = pipeline_evidence(samples, fit.models.empty() ? nullptr : &fit.models.front());
    if (fit.models.empty()) {
        report.status = Status::unexplained;
        return;
    }
    const Kernel kernel = read_kernel(samples, fit.models.front().filter_space);
    report.reading = common_reading(fit.models);
    read_filtering(report, fit, kernel, !mixed_columns(samples).empty());
    read_faint_texels(report, samples, fit.models.front());
    const Reading& reading = report.reading;
    const bool undecided = reading.blending != Switch::off &&
                           (reading.blend_space == Space::unknown || reading.order == Order::unknown);
    if (undecided) {
        report.notes.emplace_back(
            "Over this background, multiplying by alpha in the wrong space can look like another pipeline. "
            "To tell them apart, take another screenshot over mid-gray.");
    }
    choose_pane(report, fit, kernel);
    report.advice = advice_for(reading);
}

ProbeReport read_card(const Image8& screenshot, const Sighting& sighting) {
    ProbeReport report{.status = sighting.status, .card = placement(sighting.x, sighting.y)};
    if (report.status != Status::read) return report;
    if (std::min(sighting.x.step, sighting.y.step) < least_scale)
        return {.status = Status::too_small, .card = report.card};
    const CardSamples samples = sample_card(screenshot, sighting);
    // The frame looks the same after a quarter turn; the patches do not.
    if (samples.likeness() < 0.7F) return {.status = Status::tilted, .card = report.card};
    report.card = placement(samples.x, samples.y);
    report.background = to_rgba8(samples.background());
    report.message = alteration(samples);
    report.status = report.message.empty() ? check_background(samples) : Status::altered;
    if (report.status == Status::altered) report.evidence = color_evidence(samples);
    if (report.status == Status::read) read_pipeline(report, samples);
    return report;
}

}  // namespace

ProbeReport probe_read(const StraightImage& picture) {
    Image8 narrowed;
    if (const auto* wide = std::get_if<Image16>(&picture)) {
        narrowed = Image8(wide->width(), wide->height());
        std::ranges::transform(wide->texels(), narrowed.texels().begin(),
                               [](Rgba16 texel) { return rounded_texel<std::uint8_t>(unit_texel(texel)); });
    }
    const Image8& screenshot = std::holds_alternative<Image8>(picture) ? std::get<Image8>(picture) : narrowed;
    const std::vector<Sighting> cards = find_cards(screenshot);
    ProbeReport report = cards.empty() ? ProbeReport() : read_card(screenshot, cards.front());
    // A thumbnail or an editor's preview may come before the card that was meant.
    constexpr std::size_t most_tried = 8;
    for (std::size_t i = 1; i < std::min(cards.size(), most_tried) && report.status != Status::read; ++i) {
        ProbeReport other = read_card(screenshot, cards[i]);
        if (other.status == Status::read) report = std::move(other);
    }
    if (report.status != Status::read) {
        if (report.message.empty()) report.message = failure_message(report.status);
    } else if (cards.size() > 1) {
        report.notes.push_back(fmt::format(
            "The picture has {} cards. This is the one at {:.0f}, {:.0f}; crop it to read another.",
            cards.size(), std::max(report.card.left, 0.0F), std::max(report.card.top, 0.0F)));
    }
    return report;
}

}  // namespace fringe
