// TGA: its pixels and colour map, and what its fourth channel means.
#include <cstring>

#include "codecs/formats/texel_layout.h"
#include "codecs/formats/tga_header.h"
#include "core/texel_math.h"

namespace fringe {
namespace {

// Pixels of up to 16 bits come back uninterpreted: the low byte in red, and any high byte in alpha.
Stored8 unpack(ByteView data, Size extent, int bits, bool run_length) {
    auto image = large_image<Stored8>(extent.width, extent.height);
    const std::size_t size = (bits + 7) / 8;
    const std::uint8_t* in = data.data();
    for (std::span<Rgba8> rest = image.texels(); !rest.empty();) {
        const int packet = run_length ? *in++ : 0;
        const std::size_t count =
            run_length ? std::min<std::size_t>((packet & 0x7f) + 1, rest.size()) : rest.size();
        const std::span<Rgba8> distinct = rest.first(packet & 0x80 ? 1 : count);
        if (size == 4) {
            std::memcpy(distinct.data(), in, distinct.size_bytes());
            for (Rgba8& texel : distinct) std::swap(texel.r, texel.b);
        }
        for (std::size_t i = 0; size < 4 && i < distinct.size(); ++i) {
            const std::uint8_t* pixel = in + i * size;
            distinct[i] = size == 3 ? Rgba8{pixel[2], pixel[1], pixel[0], 255}
                                    : Rgba8{*pixel, *pixel, *pixel, size == 2 ? pixel[1] : std::uint8_t{255}};
        }
        in += distinct.size() * size;
        std::ranges::fill(rest.first(count).subspan(distinct.size()), Rgba8(rest[0]));
        rest = rest.subspan(count);
    }
    return image;
}

// Five bits each of blue, green and red, and the attribute bit.
void expand_five_bit_colors(Stored8& image) {
    const auto widen = [](int bits) { return static_cast<std::uint8_t>((bits & 31) * 255 / 31); };
    for (Rgba8& texel : image.texels()) {
        const int pixel = texel.a << 8 | texel.r;
        texel = {widen(pixel >> 10), widen(pixel >> 5), widen(pixel), widen(pixel >> 15 ? 31 : 0)};
    }
}

void apply_color_map(Stored8& image, const TgaHeader& header) {
    if (header.map_length == 0) fail_damaged("its colour map is empty");
    Stored8 map = unpack(header.map, {header.map_length, 1}, header.map_entry_bits, false);
    if (header.map_entry_bits <= 16) expand_five_bit_colors(map);
    for (Rgba8& texel : image.texels()) {
        const int index = (header.pixel_bits == 16 ? texel.a << 8 : 0) + texel.r - header.first_map_index;
        if (index < 0 || index >= header.map_length)
            fail_damaged("a pixel uses a colour that is not in the map");
        texel = map.at(index, 0);
    }
}

// The bits of each colour that are left for alpha, whatever the header declares.
int spare_bits(const TgaHeader& header) {
    if (header.kind == TgaKind::grey) return header.pixel_bits - 8;
    const int bits = header.kind == TgaKind::indexed ? header.map_entry_bits : header.pixel_bits;
    return bits == 32 ? 8 : bits == 16 ? 1 : 0;
}

Bytes fourth_channel(const ImageFile& file) {
    Bytes channel;
    for (const Rgba8 texel : std::get<Stored8>(file.samples).texels()) channel.push_back(texel.a);
    return channel;
}

// Takes spare bits that are not alpha out of the samples, to be written back as they were.
void set_spare_bits_aside(ImageFile& file, const TgaHeader& header) {
    TgaForm& form = file.form.tga;
    if (file.disowned_alpha.empty()) form.spare = fourth_channel(file);
    // Widened to a byte and left undeclared, a lone bit that varies would pass for alpha.
    if (form.alpha_type == TgaAlphaType::not_given ||
        (spare_bits(header) == 1 && form.alpha_type == TgaAlphaType::none)) {
        form.alpha_type = TgaAlphaType::ignore;
    }
}

// Decides whether the spare bits are alpha, and leaves a note where the file is at odds with itself.
bool settle_alpha(ImageFile& file, const TgaHeader& header) {
    const int spare = spare_bits(header);
    const TgaAlphaType type = header.form.alpha_type;
    if (spare == 0) return false;
    if (type == TgaAlphaType::straight || type == TgaAlphaType::premultiplied) return true;
    if (type == TgaAlphaType::not_given && header.form.alpha_bits > 0 && spare == 8) return true;
    // A lone attribute bit is more often left clear by its writer than meant to hide the whole image.
    if (!alpha_varies(file.samples)) return false;
    if (type == TgaAlphaType::not_given && header.form.alpha_bits > 0) return true;

    const bool never_mentioned =
        header.form.alpha_bits == 0 && (type == TgaAlphaType::not_given || type == TgaAlphaType::none);
    if (never_mentioned && spare == 8) {
        file.notes.emplace_back(undeclared_alpha_note);
        return true;
    }
    if (never_mentioned) return false;
    file.disowned_alpha = fourth_channel(file);
    file.notes.emplace_back(disowned_alpha_note);
    return false;
}

}  // namespace

ImageFile load_tga(ByteView bytes) {
    const TgaHeader header = parse_tga(bytes);
    Stored8 image = unpack(header.pixels, header.extent, header.pixel_bits, header.form.run_length);
    for (int y = 0; y < image.height() / 2 && !header.form.top_to_bottom; ++y)
        std::ranges::swap_ranges(image.row(y), image.row(image.height() - 1 - y));
    if (header.kind == TgaKind::indexed) apply_color_map(image, header);
    if (header.kind == TgaKind::true_color && header.pixel_bits <= 16) expand_five_bit_colors(image);

    ImageFile file{.samples = std::move(image),
                   .form = {.grey = header.kind == TgaKind::grey, .tga = header.form}};
    constexpr int mirrored = 2;
    if (header.form.right_to_left) apply_orientation(file.samples, mirrored);
    file.has_alpha = settle_alpha(file, header);
    if (!file.has_alpha && spare_bits(header) > 0) set_spare_bits_aside(file, header);
    if (!file.has_alpha) make_opaque(file.samples);
    if (file.has_alpha && header.form.alpha_type == TgaAlphaType::premultiplied)
        file.alpha = Alpha::premultiplied;
    if (header.unexplained_bytes > 0) {
        file.notes.push_back(
            fmt::format("The {} bytes after the pixels end in no TGA footer. If the file is cut off, its "
                        "alpha type is lost.",
                        header.unexplained_bytes));
    }
    return file;
}

}  // namespace fringe
