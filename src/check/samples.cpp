#include "check/samples.h"

#include "codecs/png_writer.h"
#include "repair/premultiply.h"

namespace fringe {

StraightImage as_straight(StoredImage samples) {
    if (auto* narrow = std::get_if<Stored<std::uint8_t>>(&samples))
        return std::move(*narrow).relabel<Image8>();
    return std::get<Stored<std::uint16_t>>(std::move(samples)).relabel<Image16>();
}

StoredImage as_stored(StraightImage image) {
    if (auto* narrow = std::get_if<Image8>(&image)) return std::move(*narrow).relabel<Stored<std::uint8_t>>();
    return std::get<Image16>(std::move(image)).relabel<Stored<std::uint16_t>>();
}

MixSpace on_samples(const ImageFile& file, MixSpace space) {
    return file.space.curve == Curve::linear ? MixSpace::encoded : space;
}

MixSpace multiplied_in(const ImageFile& file) {
    return file.multiplied_in == Transfer::linear ? MixSpace::linear : MixSpace::encoded;
}

bool is_premultiplied_on_purpose(const ImageFile& file) {
    return file.alpha == Alpha::premultiplied &&
           (file.format == FileFormat::tga || file.multiplied_in != Transfer::as_stored);
}

std::optional<LightImage> straighten(ImageFile& file, bool to_srgb) {
    Cutout cutout;
    if (to_srgb || holds_floats(file)) {
        StoredImage samples = std::exchange(file.samples, {});
        ImageFile source = file;
        source.samples = std::move(samples);
        cutout = to_cutout(std::move(source));
        file.notes = std::move(cutout.notes);
        file.space = {};
        file.color_chunks = {srgb_chunk()};
        file.form.grey_profile.reset();
    } else if (file.alpha == Alpha::premultiplied) {
        cutout = unpremultiply(std::move(file.samples), on_samples(file, multiplied_in(file)));
    } else {
        return std::nullopt;
    }
    file.samples = as_stored(std::move(cutout.color));
    file.alpha = Alpha::straight;
    file.multiplied_in = Transfer::as_stored;
    return std::move(cutout.glow);
}

}  // namespace fringe
