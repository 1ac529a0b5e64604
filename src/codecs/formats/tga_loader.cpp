// TGA. stb_image unpacks the pixels; colour maps, the attribute bit, mirroring and the meaning of alpha
// are dealt with here, since it misreads or ignores them.
#include "codecs/formats/header_builder.h"
#include "codecs/formats/stb_decoder.h"
#include "codecs/formats/texel_layout.h"
#include "codecs/formats/tga_header.h"

namespace fringe {
namespace {

// Pixels of up to 16 bits come back uninterpreted: the low byte in red, and any high byte in alpha.
Stored8 unpack(ByteView data, Size extent, int bits, bool run_length, bool top_to_bottom) {
    const TgaKind kind = bits <= 16 ? TgaKind::grey : TgaKind::true_color;
    HeaderBuilder header(Endian::little);
    header.zeros(2).u8(static_cast<int>(kind) + (run_length ? 8 : 0)).zeros(9);
    header.u16(extent.width).u16(extent.height).u8(bits == 15 ? 16 : bits).u8(top_to_bottom ? 0x20 : 0);
    return stb_decode<std::uint8_t>({header.bytes(), data}, extent);
}

// Five bits each of blue, green and red, and the attribute bit. The scaling is stb_image's.
void expand_five_bit_colors(Stored8& image) {
    const auto widen = [](int bits) { return static_cast<std::uint8_t>((bits & 31) * 255 / 31); };
    for (Rgba8& texel : image.texels()) {
        const int pixel = texel.a << 8 | texel.r;
        texel = {widen(pixel >> 10), widen(pixel >> 5), widen(pixel), widen(pixel >> 15 ? 31 : 0)};
    }
}

void apply_color_map(Stored8& image, const TgaHeader& header) {
    if (header.map_length == 0) fail_damaged("its colour map is empty");
    Stored8 map = unpack(header.map, {header.map_length, 1}, header.map_entry_bits, false, true);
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
    Stored8 image = unpack(header.pixels, header.extent, header.pixel_bits, header.form.run_length,
                           header.form.top_to_bottom);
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
