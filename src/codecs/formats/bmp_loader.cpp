// BMP. Every header version is restated as version 4, the one stb_image reads best: it fails on the
// headers that Photoshop and GIMP write for alpha, and on any gap before the pixels.
#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>

#include "codecs/color_tags/icc.h"
#include "codecs/formats/header_builder.h"
#include "codecs/formats/stb_decoder.h"
#include "codecs/formats/texel_layout.h"

namespace fringe {
namespace {

enum Compression { plain = 0, run_length_8 = 1, run_length_4 = 2, bit_fields = 3, alpha_bit_fields = 6 };

constexpr std::uint32_t file_header_size = 14;
constexpr std::uint32_t core_header_size = 12;
constexpr std::uint32_t info_header_size = 40;
constexpr std::uint32_t v4_header_size = 108;
constexpr std::uint32_t v5_header_size = 124;

struct Header {
    std::uint32_t pixel_offset = 0;
    std::uint32_t size = 0;
    Size extent;
    bool top_to_bottom = false;
    int bits = 0;
    std::uint32_t compression = plain;
    std::uint32_t colors_used = 0;
    std::array<std::uint32_t, 4> masks{};  // red, green, blue, alpha
    bool declares_alpha = false;

    bool has_masks() const { return compression == bit_fields || compression == alpha_bit_fields; }
    std::uint64_t row_size() const { return (static_cast<std::uint64_t>(extent.width) * bits + 31) / 32 * 4; }
};

void check_encoding(const Header& header) {
    const int bits = header.bits;
    const bool known = (header.compression == plain && (bits == 1 || bits == 4 || bits == 8 || bits == 24)) ||
                       ((header.compression == plain || header.has_masks()) && (bits == 16 || bits == 32)) ||
                       (header.compression == run_length_8 && bits == 8) ||
                       (header.compression == run_length_4 && bits == 4);
    if (!known) fail("Fringe does not read compression type {} at {} bits a pixel", header.compression, bits);
}

void read_masks(ByteReader& reader, Header& header) {
    if (header.bits == 16) header.masks = {0x7c00, 0x03e0, 0x001f, 0};
    if (header.bits == 32) header.masks = {0xff0000, 0xff00, 0xff, 0xff000000};
    if (!header.has_masks()) return;
    reader.seek(file_header_size + info_header_size);
    header.masks = {reader.u32(), reader.u32(), reader.u32(), 0};
    if (header.size >= 56 || header.compression == alpha_bit_fields) header.masks[3] = reader.u32();
    header.declares_alpha = header.masks[3] != 0;
    for (const std::uint32_t mask : header.masks) {
        if (std::popcount(mask) > 8) fail("Fringe does not read BMP channels of more than 8 bits");
        if (mask != 0 && !std::has_single_bit((std::uint64_t{mask} >> std::countr_zero(mask)) + 1)) {
            fail_damaged("a channel's bits are not next to each other");
        }
    }
}

Header parse_header(ByteReader reader) {
    Header header{reader.seek(10).u32(), reader.u32()};
    const bool core = header.size == core_header_size;
    if (!core && header.size < info_header_size) fail_damaged("its header has an unknown size");
    const std::int64_t width = core ? reader.u16() : reader.i32();
    const std::int64_t height = core ? reader.u16() : reader.i32();
    header.extent = checked_size(width, std::abs(height));
    header.top_to_bottom = height < 0;
    header.bits = reader.skip(2).u16();
    if (!core) {
        header.compression = reader.u32();
        header.colors_used = reader.skip(12).u32();
    }
    if (header.pixel_offset < file_header_size + header.size) fail_damaged("its pixels overlap its header");
    check_encoding(header);
    read_masks(reader, header);
    return header;
}

std::vector<Rgba8> read_palette(ByteReader reader, const Header& header) {
    const std::uint32_t start = file_header_size + header.size;
    const std::uint32_t entry_size = header.size == core_header_size ? 3 : 4;
    const std::uint32_t most = std::min(1U << header.bits, (header.pixel_offset - start) / entry_size);
    std::vector<Rgba8> palette(header.colors_used == 0 ? most : std::min(most, header.colors_used));
    reader.seek(start);
    for (Rgba8& color : palette) {
        const ByteView entry = reader.take(entry_size);
        color = {entry[2], entry[1], entry[0], 255};
    }
    return palette;
}

// Expands runs, which stb_image does not read, to rows of one byte a pixel. Skipped pixels are colour 0.
Bytes expand_runs(ByteReader reader, int bits, std::size_t row_size, std::size_t height) {
    enum Escape { end_of_row, end_of_image, jump };
    Bytes rows;
    std::size_t x = 0;
    std::size_t y = 0;
    const auto put = [&](std::uint8_t byte, int position) {
        if (y >= height) fail_damaged("its runs go past the last row");
        if (rows.size() <= y * row_size) rows.resize((y + 1) * row_size);
        if (x >= row_size) fail_damaged("a run goes past the end of its row");
        rows[y * row_size + x++] = bits == 8 ? byte : position % 2 == 0 ? byte >> 4 : byte & 15;
    };
    while (true) {
        const int count = reader.u8();
        const std::uint8_t value = reader.u8();
        if (count > 0) {
            for (int i = 0; i < count; ++i) put(value, i);
        } else if (value == end_of_row) {
            x = 0;
            ++y;
        } else if (value == end_of_image) {
            break;
        } else if (value == jump) {
            x += reader.u8();
            y += reader.u8();
        } else {
            const ByteView literal = reader.take((value * bits + 15) / 16 * 2);
            for (int i = 0; i < value; ++i) put(literal[i * bits / 8], i);
        }
    }
    rows.resize(row_size * height);
    return rows;
}

Stored8 unpack(const Header& header, ByteView rows) {
    const Bytes palette = header.bits <= 8 ? identity_palette(4) : Bytes();
    const bool masked = header.bits == 16 || header.bits == 32;
    HeaderBuilder start(Endian::little);
    start.text("BM").zeros(8).u32(file_header_size + v4_header_size + std::ssize(palette));
    start.u32(v4_header_size).u32(header.extent.width);
    start.u32(header.top_to_bottom ? -header.extent.height : header.extent.height);
    start.u16(1).u16(header.bits).u32(masked ? bit_fields : plain).zeros(20);
    for (const std::uint32_t mask : header.masks) start.u32(mask);
    start.zeros(file_header_size + v4_header_size - start.bytes().size());
    return stb_decode<std::uint8_t>({start.bytes(), palette, rows}, header.extent);
}

Stored8 decode_pixels(ByteReader reader, Header header) {
    reader.seek(header.pixel_offset);
    if (header.compression != run_length_8 && header.compression != run_length_4) {
        return unpack(header, reader.take(header.row_size() * header.extent.height));
    }
    const int bits = std::exchange(header.bits, 8);
    return unpack(header, expand_runs(reader, bits, header.row_size(), header.extent.height));
}

ByteView embedded_profile(ByteReader reader, const Header& header) {
    if (header.size < v5_header_size || as_text(reader.seek(file_header_size + 56).take(4)) != "DEBM")
        return {};
    const std::uint64_t offset = reader.seek(file_header_size + 112).u32();
    const std::uint32_t size = reader.u32();
    return reader.seek(file_header_size + offset).take(size);
}

}  // namespace

ImageFile load_bmp(ByteView bytes) {
    const ByteReader reader(bytes, Endian::little);
    const Header header = parse_header(reader);
    Stored8 image = decode_pixels(reader, header);
    if (header.bits <= 8) apply_palette(image, read_palette(reader, header));

    ImageFile file{.samples = std::move(image), .has_alpha = header.declares_alpha};
    if (!header.declares_alpha && header.masks[3] != 0) {
        file.has_alpha = alpha_varies(file.samples);
        if (file.has_alpha) file.notes.emplace_back(undeclared_alpha_note);
        if (!file.has_alpha) make_opaque(file.samples);
    }
    declare_icc_profile(file, embedded_profile(reader, header));
    return file;
}

}  // namespace fringe
