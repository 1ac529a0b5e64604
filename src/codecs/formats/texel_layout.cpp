#include "codecs/formats/texel_layout.h"

#include <cmath>

#include "core/large_vector.h"

namespace fringe {
namespace {

template <class Sample>
Stored<Sample> oriented(const Stored<Sample>& stored, int orientation) {
    const bool transposed = orientation >= 5;
    const bool reverse_x = orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8;
    const bool reverse_y = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
    Stored<Sample> upright(transposed ? stored.height() : stored.width(),
                           transposed ? stored.width() : stored.height());
    for (int y = 0; y < stored.height(); ++y) {
        const int row = reverse_y ? stored.height() - 1 - y : y;
        for (int x = 0; x < stored.width(); ++x) {
            const int column = reverse_x ? stored.width() - 1 - x : x;
            (transposed ? upright.at(row, column) : upright.at(column, row)) = stored.at(x, y);
        }
    }
    return upright;
}

}  // namespace

Stored8 image_of_rgba(const std::uint8_t* bytes, Size extent) {
    std::vector<Rgba8> texels;
    reserve_large(texels, extent.area());
    const auto* first = reinterpret_cast<const Rgba8*>(bytes);
    texels.assign(first, first + extent.area());
    return {extent.width, extent.height, std::move(texels)};
}

void apply_palette(Stored<std::uint8_t>& image, std::span<const Rgba8> palette) {
    for (Rgba8& texel : image.texels()) {
        if (texel.r >= palette.size()) fail_damaged("a pixel uses a colour that is not in the palette");
        texel = palette[texel.r];
    }
}

void apply_orientation(StoredImage& image, int orientation) {
    if (orientation < 2 || orientation > 8) return;
    std::visit([&](auto& held) { held = oriented(held, orientation); }, image);
}

bool is_grey(const StoredImage& image) {
    const auto grey = [](auto texel) { return texel.r == texel.g && texel.g == texel.b; };
    return std::visit([&](const auto& held) { return std::ranges::all_of(held.texels(), grey); }, image);
}

bool alpha_varies(const StoredImage& image) {
    const auto varies = [](auto texels) {
        return std::ranges::any_of(texels, [&](auto texel) { return texel.a != texels[0].a; });
    };
    return std::visit([&](const auto& held) { return varies(held.texels()); }, image);
}

void make_opaque(StoredImage& image) {
    for_each_texel(image, [](auto& texel) { texel.a = full_scale<decltype(texel.a)>; });
}

void adopt_spare_channel(ImageFile& file) {
    file.has_alpha = alpha_varies(file.samples);
    if (!file.has_alpha) return make_opaque(file.samples);
    file.notes.emplace_back(undeclared_alpha_note);
}

void reclaim_alpha(ImageFile& file) {
    auto next = file.disowned_alpha.begin();
    for (Rgba8& texel : std::get<Stored<std::uint8_t>>(file.samples).texels()) texel.a = *next++;
    file.has_alpha = true;
    file.disowned_alpha = {};
    std::erase(file.notes, disowned_alpha_note);
}

void replace_non_finite(ImageFile& file) {
    auto* image = std::get_if<Stored<float>>(&file.samples);
    if (!image) return;
    std::size_t count = 0;
    for (RgbaF& texel : image->texels()) {
        for (float* sample : {&texel.r, &texel.g, &texel.b, &texel.a}) {
            if (std::isfinite(*sample)) continue;
            *sample = *sample > 0.0F ? 1.0F : 0.0F;
            ++count;
        }
    }
    if (count == 0) return;
    file.notes.push_back(
        fmt::format("Samples that are NaN or infinite ({} of them) are read as 0 or 1.", count));
}

}  // namespace fringe
