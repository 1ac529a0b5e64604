// Steps that several formats share between their decoded data and an upright RGBA image.
#pragma once

#include <algorithm>
#include <span>

#include "codecs/formats/loaders.h"

namespace fringe {

using Stored8 = Stored<std::uint8_t>;

Stored8 image_of_rgba(const std::uint8_t* bytes, Size extent);

// Replaces each texel by the entry that its red sample indexes. Throws Error for an index past the end.
void apply_palette(Stored<std::uint8_t>& image, std::span<const Rgba8> palette);

// Turns stored rows upright. `orientation` is TIFF's and EXIF's: 1 is upright already, up to 8.
void apply_orientation(StoredImage& image, int orientation);

template <class Change>
void for_each_texel(StoredImage& image, Change change) {
    std::visit([&](auto& held) { std::ranges::for_each(held.texels(), change); }, image);
}

bool is_grey(const StoredImage& image);
bool alpha_varies(const StoredImage& image);
void make_opaque(StoredImage& image);

// For a spare channel that the file does not call alpha: it is alpha, with a note, if it varies.
void adopt_spare_channel(ImageFile& file);

// Makes the disowned fourth channel alpha after all.
void reclaim_alpha(ImageFile& file);

// The frame with its corner at (left, top) on a transparent canvas, cropped to it.
template <class Sample>
Stored<Sample> place_on_canvas(Stored<Sample> frame, std::int64_t left, std::int64_t top, Size canvas) {
    if (left == 0 && top == 0 && frame.width() == canvas.width && frame.height() == canvas.height)
        return frame;
    Stored<Sample> image(canvas.width, canvas.height);
    const std::int64_t begin = std::max<std::int64_t>(left, 0);
    const std::int64_t end = std::min<std::int64_t>(left + frame.width(), canvas.width);
    for (int y = 0; y < canvas.height && begin < end; ++y) {
        if (y < top || y - top >= frame.height()) continue;
        std::copy_n(frame.row(static_cast<int>(y - top)).begin() + (begin - left), end - begin,
                    image.row(y).begin() + begin);
    }
    return image;
}

// Sets NaN and negative infinity to 0, and infinity to 1, and says so in the file's notes.
void replace_non_finite(ImageFile& file);

inline constexpr std::string_view undeclared_alpha_note =
    "The header declares no alpha, but there is a spare channel that varies, so it is used as alpha.";
inline constexpr std::string_view disowned_alpha_note =
    "The file says that its fourth channel is not alpha, so it is read as opaque. Most engines use the "
    "channel all the same; --input-alpha straight does too.";

}  // namespace fringe
