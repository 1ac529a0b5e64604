#include "codecs/formats/tga_header.h"

namespace fringe {
namespace {

bool is_color_depth(int bits) {
    return bits == 15 || bits == 16 || bits == 24 || bits == 32;
}

std::uint64_t bytes_for(int bits) {
    return static_cast<std::uint64_t>(bits + 7) / 8;
}

// Packets may run across rows, and the last may hold more than is needed: both are common.
ByteView take_pixels(ByteReader& reader, const TgaHeader& header) {
    const std::uint64_t pixel_size = bytes_for(header.pixel_bits);
    if (!header.form.run_length) return reader.take(header.extent.area() * pixel_size);
    ByteReader packets(reader.rest(), Endian::little);
    for (std::uint64_t pixels = 0; pixels < header.extent.area();) {
        const int packet = packets.u8();
        const int count = (packet & 0x7f) + 1;
        packets.skip(pixel_size * (packet & 0x80 ? 1 : count));
        pixels += count;
    }
    return reader.take(packets.position());
}

void read_trailer(ByteView bytes, std::size_t pixels_end, TgaForm& form) {
    const ByteView before_footer = bytes.first(bytes.size() - tga_footer_size);
    ByteReader footer(bytes.last(tga_footer_size), Endian::little);
    const std::size_t offset = footer.u32();
    form.has_developer_area = footer.u32() != 0;
    if (offset == 0) return;
    if (offset < tga_header_size || offset > before_footer.size()) {
        fail_damaged("its footer points outside the file");
    }
    if (offset < pixels_end) fail_too_few_pixels();
    const ByteView area = before_footer.subspan(offset);
    if (area.size() < tga_extension_size) return;
    form.extension.assign(area.begin(), area.begin() + tga_extension_size);
    form.alpha_type = std::min(static_cast<TgaAlphaType>(form.extension.back()), TgaAlphaType::not_given);
}

// A file that lost its footer would pass for TGA 1.0, and its alpha would change meaning.
bool is_cut_off_trailer(ByteView trailer) {
    if (trailer.size() >= 2 && ByteReader(trailer, Endian::little).u16() == tga_extension_size) return true;
    for (std::size_t size = 4; size < tga_footer_signature.size() - 1; ++size) {
        if (as_text(trailer).ends_with(tga_footer_signature.substr(0, size))) return true;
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
    header.form.run_length = (image_type & 8) != 0;
    header.first_map_index = reader.u16();
    header.map_length = reader.u16();
    header.map_entry_bits = reader.u8();
    header.form.origin = reader.u32();
    const int width = reader.u16();
    header.extent = checked_size(width, reader.u16());
    header.pixel_bits = reader.u8();
    const int descriptor = reader.u8();
    header.form.alpha_bits = descriptor & 0x0f;
    header.form.right_to_left = (descriptor & 0x10) != 0;
    header.form.top_to_bottom = (descriptor & 0x20) != 0;
    if ((descriptor & 0xc0) != 0) fail("its rows are interleaved, which Fringe does not read");

    const ByteView id = reader.take(id_length);
    header.form.id.assign(id.begin(), id.end());
    if (has_map) header.map = reader.take(header.map_length * bytes_for(header.map_entry_bits));
    header.pixels = take_pixels(reader, header);

    if (as_text(bytes).ends_with(tga_footer_signature)) {
        if (reader.remaining() < tga_footer_size) fail_too_few_pixels();
        read_trailer(bytes, reader.position(), header.form);
    } else if (is_cut_off_trailer(reader.rest())) {
        fail_cut_off();
    } else {
        header.unexplained_bytes = reader.remaining();
    }
    return header;
}

}  // namespace fringe
