#include "image/cutout.h"

#include <algorithm>

#include "base/error.h"
#include "base/text.h"
#include "image/srgb.h"

namespace fringe {
namespace {

void take_opacity(ImageFile& file, const InputOptions& options) {
    const ImageFile mask = read_image(options.opacity_file);
    if (width_of(mask.samples) != width_of(file.samples) ||
        height_of(mask.samples) != height_of(file.samples)) {
        fail("{}: the opacity image has another size", display_name(options.opacity_file));
    }
    std::visit(
        [&](auto& image, const auto& source) {
            using Sample = typename std::decay_t<decltype(image)>::Sample;
            for (std::size_t i = 0; i < image.texels().size(); ++i) {
                const float value = to_unit(source.texels()[i][mask.has_alpha ? 3 : 1]);
                image.texels()[i].a = from_unit<Sample>(options.invert_opacity ? 1 - value : value);
            }
        },
        file.samples, mask.samples);
    file.has_alpha = true;
}

}  // namespace

void apply_input_options(ImageFile& file, const InputOptions& options) {
    if (!options.opacity_file.empty()) take_opacity(file, options);
    if (options.alpha == InputAlpha::straight) file.alpha = Alpha::straight;
    if (options.alpha == InputAlpha::premultiplied) file.alpha = Alpha::premultiplied;
    if (options.space == InputSpace::srgb) file.space = {};
    if (options.space == InputSpace::linear) file.space = {.curve = Curve::linear};
}

ImageFile read_input(const Path& path, const InputOptions& options) {
    ImageFile file = read_image(path);
    apply_input_options(file, options);
    return file;
}

Cutout to_cutout(ImageFile file) {
    Cutout cutout{.notes = std::move(file.notes)};
    const auto straighten = [&](auto image) {
        using Sample = typename decltype(image)::Sample;
        if (file.alpha == Alpha::straight && file.space.is_srgb()) return image;
        for (auto& texel : image.texels()) {
            for (int channel = 0; channel < 3; ++channel) {
                float value = to_unit(texel[channel]);
                if (file.alpha == Alpha::premultiplied && texel.a > 0) value /= to_unit(texel.a);
                texel[channel] = from_unit<Sample>(file.space.is_srgb() ? value : srgb_encode(value));
            }
        }
        return image;
    };
    if (auto* narrow = std::get_if<Stored<std::uint8_t>>(&file.samples)) {
        cutout.color = straighten(std::move(*narrow).relabel<Image8>());
    } else {
        cutout.color =
            straighten(std::get<Stored<std::uint16_t>>(std::move(file.samples)).relabel<Image16>());
    }
    return cutout;
}

}  // namespace fringe
