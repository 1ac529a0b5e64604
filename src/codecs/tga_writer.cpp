// Follows the Truevision TGA File Format Specification, version 2.0.

#include <algorithm>
#include <cstring>

#include "codecs/byte_writer.h"
#include "codecs/formats/texel_layout.h"
#include "codecs/formats/tga_header.h"
#include "core/large_vector.h"

namespace fringe {
namespace {

// No packet crosses the end of a row, as the specification asks.
void append_packets(Bytes& tga, ByteView row, std::size_t pixel_size) {
    constexpr std::size_t longest = 128;
    const std::size_t width = row.size() / pixel_size;
    const auto repeats = [&](std::size_t x) {
        return x + 1 < width &&
               std::memcmp(&row[x * pixel_size], &row[(x + 1) * pixel_size], pixel_size) == 0;
    };
    for (std::size_t x = 0, count = 1; x < width; x += count) {
        const bool run = repeats(x);
        for (count = 1; count < longest && x + count < width; ++count) {
            if (run ? !repeats(x + count - 1) : repeats(x + count)) break;
        }
        tga.push_back(static_cast<std::uint8_t>((run ? 0x80 : 0) | (count - 1)));
        append_bytes(tga, row.subspan(x * pixel_size, (run ? 1 : count) * pixel_size));
    }
}

// `fourth`, unless empty, takes the place of the image's alpha.
void append_pixels(Bytes& tga, const Stored<std::uint8_t>& image, ByteView fourth, const TgaForm& form,
                   std::size_t pixel_size) {
    const int width = image.width();
    reserve_large(tga,
                  tga.size() + pixel_size * image.texels().size() + tga_extension_size + tga_footer_size);
    Bytes row(pixel_size * width);
    for (int line = 0; line < image.height(); ++line) {
        const int y = form.top_to_bottom ? line : image.height() - 1 - line;
        std::uint8_t* out = row.data();
        for (int column = 0; column < width; ++column) {
            const int x = form.right_to_left ? width - 1 - column : column;
            const Rgba8 texel = image.at(x, y);
            *out++ = texel.b;
            if (pixel_size > 2) *out++ = texel.g, *out++ = texel.r;
            if (pixel_size % 2 == 0) *out++ = fourth.empty() ? texel.a : fourth[Size{width, y}.area() + x];
        }
        form.run_length ? append_packets(tga, row, pixel_size) : append_bytes(tga, row);
    }
}

// The last 13 bytes are the offsets of three tables that described the old pixels, and the alpha type.
void append_trailer(Bytes& tga, ByteView old_extension, TgaAlphaType alpha_type) {
    constexpr std::size_t kept = tga_extension_size - 13;
    const std::size_t start = tga.size();
    append_little_endian(tga, 2, {tga_extension_size});
    if (!old_extension.empty()) append_bytes(tga, old_extension.first(kept).subspan(2));
    tga.resize(start + tga_extension_size);
    tga.back() = static_cast<std::uint8_t>(alpha_type);
    append_little_endian(tga, 4, {static_cast<std::int64_t>(start), 0});
    append_bytes(tga, as_bytes(tga_footer_signature));
}

}  // namespace

EncodedImage write_tga(const ImageFile& file) {
    const auto* image = std::get_if<Stored<std::uint8_t>>(&file.samples);
    if (!image) fail("{}: TGA holds only 8 bits a channel", file.name);
    const TgaForm& form = file.form.tga;
    const ByteView fourth = file.has_alpha                ? ByteView()
                            : file.disowned_alpha.empty() ? form.spare
                                                          : file.disowned_alpha;
    const bool four = file.has_alpha || !fourth.empty();
    // Few programs read grey with alpha, so only a file that was such a TGA becomes one.
    const bool grey = file.form.grey && (!four || file.format == FileFormat::tga) && is_grey(file.samples);
    const int pixel_size = (grey ? 1 : 3) + (four ? 1 : 0);
    const int alpha_bits = file.has_alpha || (four && form.alpha_bits > 0) ? 8 : 0;
    TgaAlphaType alpha_type = four ? form.alpha_type : TgaAlphaType::none;
    if (file.has_alpha)
        alpha_type =
            file.alpha == Alpha::premultiplied ? TgaAlphaType::premultiplied : TgaAlphaType::straight;

    EncodedImage encoded;
    Bytes& tga = encoded.bytes;
    const int kind = static_cast<int>(grey ? TgaKind::grey : TgaKind::true_color) + (form.run_length ? 8 : 0);
    append_little_endian(tga, 1, {std::ssize(form.id), 0, kind, 0, 0, 0, 0, 0});
    append_little_endian(tga, 4, {form.origin});
    append_little_endian(tga, 2, {image->width(), image->height()});
    append_little_endian(
        tga, 1,
        {8 * pixel_size, alpha_bits | (form.right_to_left ? 0x10 : 0) | (form.top_to_bottom ? 0x20 : 0)});
    append_bytes(tga, form.id);
    append_pixels(tga, *image, fourth, form, pixel_size);
    append_trailer(tga, form.extension, alpha_type);
    if (form.has_developer_area) encoded.notes.emplace_back("The TGA's developer area is left out.");
    return encoded;
}

}  // namespace fringe
