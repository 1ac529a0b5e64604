// A reading in words.
#include <fmt/format.h>

#include "probe/probe.h"

namespace fringe {
namespace probe {
namespace {

// The text for an enum's value, from texts in the enum's order after `unknown`.
template <class Enum>
std::string in_words(Enum value, std::initializer_list<const char*> texts) {
    return value == Enum::unknown ? "unknown" : texts.begin()[static_cast<int>(value) - 1];
}

}  // namespace

std::string failure_message(Status status) {
    switch (status) {
        case Status::cropped:
            return "the probe card is cut off by the edge of the picture; take a screenshot that shows all "
                   "of its frame";
        case Status::covered:
            return "only some corners of the probe card were found; show it upright, with nothing in front "
                   "of it";
        case Status::tilted:
            return "the probe card is turned or seen in perspective; show it upright and square to the "
                   "camera";
        case Status::too_small:
            return "the probe card is too small to read; show it at least 128 pixels wide and high";
        case Status::transparent:
            return "the probe card has not been put over a background; show it over a flat colour and take a "
                   "screenshot";
        case Status::uneven:
            return "the background behind the probe card is not one flat colour; turn off any checkerboard, "
                   "gradient or scenery";
        case Status::unexplained:
            return "the probe card's translucent patches match no known kind of blending or alpha test; "
                   "likely causes are dithered alpha, alpha to coverage, a card drawn twice, or an uneven "
                   "background";
        default:
            return "no probe card found; write one with `fringe probe card`, and show all of it, upright, at "
                   "0.5x to 8x";
    }
}

std::vector<Advice> advice_for(const Reading& reading) {
    std::vector<Advice> advice;
    const auto add = [&](bool applies, Problem code, const std::string& text) {
        if (applies) advice.push_back({code, text});
    };
    add(reading.multiplication == Multiplication::twice, Problem::mismatch,
        "Colour is multiplied by alpha twice, which darkens soft edges. Blend premultiplied colour with ONE, "
        "ONE_MINUS_SRC_ALPHA.");
    add(reading.multiplication == Multiplication::missing, Problem::mismatch,
        fmt::format("Colour is never multiplied by alpha, so soft edges glow and hidden colour shows. "
                    "Premultiply the texture, or blend with SRC_ALPHA, ONE_MINUS_SRC_ALPHA.{}",
                    reading.blending == Switch::on ? "" : " Check that blending is on at all."));
    add(reading.order == Order::wrong, Problem::wrong_order,
        "Colour is multiplied by alpha on one side of an sRGB conversion and used on the other. Premultiply "
        "in the space that filters and blends.");

    const bool straight = reading.filter_alpha == FilterAlpha::straight;
    const bool bled = reading.hidden_color == HiddenColor::bled;
    const bool cleared = reading.hidden_color == HiddenColor::cleared;
    add(straight && bled, Problem::mixed_translucency,
        "Invisible texels are bled, which cures plain cutouts. Where neighbours differ in both colour and "
        "alpha, only premultiplying before upload filters them rightly.");
    add(reading.faint_color == FaintColor::recolored, Problem::bleed_threshold,
        "Faint texels are recoloured along with invisible ones, which spoils soft shadows and smoke. Turn "
        "the "
        "importer's bleed off, and bleed each texture with `fringe fix`.");
    add(straight && cleared, Problem::hidden_color,
        "Invisible texels are made black on the way in and then filtered, so edges darken and no bleed "
        "survives. Premultiply before upload and blend with ONE, ONE_MINUS_SRC_ALPHA.");
    add(straight && !bled && !cleared, Problem::hidden_color,
        "The colour of invisible texels leaks into edges. Premultiply before upload and blend with ONE, "
        "ONE_MINUS_SRC_ALPHA, or bleed each texture with `fringe fix`.");

    const bool filters = reading.filter_space == Space::encoded;
    const bool blends = reading.blend_space == Space::encoded;
    const std::string work = !blends    ? "Filtering works"
                             : !filters ? "Blending works"
                                        : "Filtering and blending work";
    add(filters || blends, Problem::gamma,
        work +
            " on sRGB code values, which is too dark. Use sRGB textures and an sRGB or floating-point "
            "framebuffer.");
    add(reading.alpha_test == Switch::on, Problem::alpha_test,
        "An alpha test gives hard edges and thins distant foliage. Use mips that keep coverage, or alpha to "
        "coverage.");
    return advice;
}

}  // namespace probe

std::vector<probe::Answer> probe_answers(const probe::Reading& reading) {
    using probe::in_words;
    const std::initializer_list<const char*> spaces{"encoded (sRGB code values)", "linear light"};
    return {
        {"Blends in",
         reading.blending == probe::Switch::off ? "does not blend" : in_words(reading.blend_space, spaces)},
        {"Filters in", in_words(reading.filter_space, spaces)},
        {"Filter alpha",
         in_words(reading.filter_alpha, {"straight (ignores alpha)", "premultiplied (weighs by alpha)"})},
        {"Filter", in_words(reading.filter, {"nearest", "smooth"})},
        {"Hidden colour", in_words(reading.hidden_color, {"kept", "bled", "made black", "has no effect"})},
        {"Faint colour", in_words(reading.faint_color, {"kept", "recoloured"})},
        {"Alpha test", reading.cutoff ? fmt::format("on, at {}", *reading.cutoff)
                                      : in_words(reading.alpha_test, {"off", "on"})},
        {"Multiplies by alpha", in_words(reading.multiplication, {"never", "once", "twice"}) +
                                    (reading.order == probe::Order::wrong ? ", in the wrong space" : "")},
    };
}

}  // namespace fringe
