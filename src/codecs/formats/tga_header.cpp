#include "codecs/formats/tga_header.h"

#include "codecs/byte_reader.h"

namespace fringe {
namespace {

constexpr std::string_view footer_signature{"TRUEVISION-XFILE.\0", 18};
constexpr std::size_t footer_size = 26;
constexpr std::size_t extension_size = 495;

bool is_color_depth(int bits) {
    return bits == 15 || bits == 16 || bits == 24 || bits == 32;
}

std::uint64_t bytes_for(int bits) {
    return static_cast<std::uint64_t>(bits + 7) / 8;
}

// Packets may run across rows, and the last may hold more than is needed: both are common.
ByteView take_pixels(ByteReader& reader, const TgaHeader& header) {
    const std::uint64_t pixel_size = bytes_for(header.pixel_bits);
    if (!header.run_length) return reader.take(header.extent.area() * pixel_size);
    ByteReader packets(reader.rest(), Endian::little);
    for (std::uint64_t pixels = 0; pixels < header.extent.area();) {
        const int packet = packets.u8();
        const int count = (packet & 0x7f) + 1;
        packets.skip(pixel_size * (packet & 0x80 ? 1 : count));
        pixels += count;
    }
    return reader.take(packets.position());
}

TgaAlphaType read_alpha_type(ByteView bytes, std::size_t pixels_end) {
    const ByteView before_footer = bytes.first(bytes.size() - footer_size);
    const std::size_t offset = ByteReader(bytes.last(footer_size), Endian::little).u32();
    if (offset == 0) return TgaAlphaType::not_given;
    if (offset < tga_header_size || offset > before_footer.size()) {
        fail_damaged("its footer points outside the file");
    }
    if (offset < pixels_end) fail_too_few_pixels();
    const ByteView area = before_footer.subspan(offset);
    if (area.size() < extension_size) return TgaAlphaType::not_given;
    const int type = area[extension_size - 1];
    return type <= static_cast<int>(TgaAlphaType::premultiplied) ? static_cast<TgaAlphaType>(type)
                                                                 : TgaAlphaType::not_given;
}

// A file that lost its footer would pass for TGA 1.0, and its alpha would change meaning.
bool is_cut_off_trailer(ByteView trailer) {
    if (trailer.size() >= 2 && ByteReader(trailer, Endian::little).u16() == extension_size) return true;
    for (std::size_t size = 4; size < footer_signature.size() - 1; ++size) {
        if (as_text(trailer).ends_with(footer_signature.substr(0, size))) return true;
    }
    return false;
}

}  // namespace

bool looks_like_tga(ByteView bytes) {
    if (bytes.size() < tga_header_size) return false;
    const int map_type = bytes[1];
    const int pixel_bits = bytes[16];
    const bool one_or_two_bytes = pixel_bits == 8 || pixel_bits == 16;
    if (map_type > 1) return false;
    switch (static_cast<TgaKind>(bytes[2] & ~8)) {
        case TgaKind::indexed: return map_type == 1 && is_color_depth(bytes[7]) && one_or_two_bytes;
        case TgaKind::true_color: return is_color_depth(pixel_bits);
        case TgaKind::grey: return one_or_two_bytes;
    }
    return false;
}

TgaHeader parse_tga(ByteView bytes) {
    ByteReader reader(bytes, Endian::little);
    TgaHeader header;
    const int id_length = reader.u8();
    const bool has_map = reader.u8() == 1;
    const int image_type = reader.u8();
    header.kind = static_cast<TgaKind>(image_type & ~8);
    header.run_length = (image_type & 8) != 0;
    header.first_map_index = reader.u16();
    header.map_length = reader.u16();
    header.map_entry_bits = reader.u8();
    const int width = reader.skip(4).u16();
    header.extent = checked_size(width, reader.u16());
    header.pixel_bits = reader.u8();
    const int descriptor = reader.u8();
    header.alpha_bits = descriptor & 0x0f;
    header.right_to_left = (descriptor & 0x10) != 0;
    header.top_to_bottom = (descriptor & 0x20) != 0;
    if ((descriptor & 0xc0) != 0) fail("its rows are interleaved, which Fringe does not read");

    reader.skip(id_length);
    if (has_map) header.map = reader.take(header.map_length * bytes_for(header.map_entry_bits));
    header.pixels = take_pixels(reader, header);

    if (as_text(bytes).ends_with(footer_signature)) {
        if (reader.remaining() < footer_size) fail_too_few_pixels();
        header.alpha_type = read_alpha_type(bytes, reader.position());
    } else if (is_cut_off_trailer(reader.rest())) {
        fail_cut_off();
    } else {
        header.unexplained_bytes = reader.remaining();
    }
    return header;
}

}  // namespace fringe
