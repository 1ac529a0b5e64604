#include "codecs/color_tags/declare.h"

#include <algorithm>
#include <cmath>

#include "codecs/color_tags/light_converter.h"
#include "core/error.h"
#include "core/srgb.h"

namespace fringe {
namespace {

// True if some visible texel moves by a code value or more.
template <class Sample>
bool changes_picture(const Stored<Sample>& image, const LightConverter& converter) {
    const auto shown = [](float light) { return srgb_encode(std::clamp(light, 0.0F, 1.0F)); };
    std::vector<Rgb> codes;
    std::vector<Rgb> light;
    for (int y = 0; y < image.height(); ++y) {
        codes.clear();
        for (const Rgba<Sample>& texel : image.row(y)) {
            const Rgb code{to_unit(texel.r), to_unit(texel.g), to_unit(texel.b)};
            if (texel.a > 0 && (codes.empty() || codes.back() != code)) codes.push_back(code);
        }
        converter.convert(light = codes);
        for (std::size_t i = 0; i < codes.size(); ++i) {
            for (int channel = 0; channel < 3; ++channel) {
                // A reader that ignores the tags takes floats as linear, and integers as sRGB.
                const float untagged =
                    std::is_floating_point_v<Sample> ? shown(codes[i][channel]) : codes[i][channel];
                if (std::abs(shown(light[i][channel]) - untagged) >= 1.0F / 255.0F) return true;
            }
        }
    }
    return false;
}

}  // namespace

void note_unusable(ImageFile& file, std::string_view source) {
    file.notes.push_back(
        fmt::format("The {} is invalid or of a kind Fringe cannot use, so it is ignored.", source));
}

bool declare_space(ImageFile& file, ColorSpace space, std::string_view source) {
    if (space.is_srgb()) return true;
    const std::optional<LightConverter> converter = LightConverter::create(space);
    if (!converter) {
        note_unusable(file, source);
        return false;
    }
    if (converter->is_nearly_srgb()) return true;
    if (converter->has_nearly_srgb_primaries()) space.primaries.reset();
    file.space = std::move(space);

    const bool floats = std::holds_alternative<Stored<float>>(file.samples);
    if (floats && file.space == ColorSpace{.curve = Curve::linear}) return true;
    if (std::visit([&](const auto& image) { return changes_picture(image, *converter); }, file.samples)) {
        file.color_note = fmt::format(
            "The {} changes how this picture looks. Fringe follows it, but most engines ignore it; "
            "--input-space {} shows what they would.",
            source, floats ? "linear" : "srgb");
    }
    return true;
}

}  // namespace fringe
