// BMP. stb_image reads the plain true-colour kind. It fails on the headers that Photoshop and GIMP write for
// alpha, on runs and on any gap before the pixels, so the other kinds are unpacked here.
#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>
#include <memory>

#include "codecs/color_tags/declare.h"
#include "codecs/formats/texel_layout.h"
#include "core/texel_math.h"

// Static, because Dear ImGui may bring another copy of stb into the program.
#define STB_IMAGE_STATIC
#define STB_IMAGE_IMPLEMENTATION
#define STBI_ONLY_BMP
#define STBI_NO_STDIO
#include <stb_image.h>

namespace fringe {
namespace {

enum Compression { plain = 0, run_length_8 = 1, run_length_4 = 2, bit_fields = 3, alpha_bit_fields = 6 };

constexpr std::uint32_t file_header_size = 14;
constexpr std::uint32_t core_header_size = 12;
constexpr std::uint32_t info_header_size = 40;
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
    if (header.bits == 24) header.masks = {0xff0000, 0xff00, 0xff, 0};
    if (header.bits == 32) header.masks = {0xff0000, 0xff00, 0xff, 0xff000000};
    if (!header.has_masks()) return;
    reader.seek(file_header_size + info_header_size);
    header.masks = {reader.u32(), reader.u32(), reader.u32(), 0};
    if (header.size >= 56 || header.compression == alpha_bit_fields) header.masks[3] = reader.u32();
    header.declares_alpha = header.masks[3] != 0;
    if (std::ranges::count(std::span(header.masks).first(3), 0U) > 0)
        fail_damaged("a colour channel has no bits");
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

// Expands runs to rows of one byte a pixel. Skipped pixels are colour 0.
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

// Widens a channel of any number of bits by repeating them. One with no bits is full.
auto channel_reader(std::uint32_t mask) {
    const int bits = std::popcount(mask);
    std::array<std::uint8_t, 256> widened{255};
    for (int value = 0; bits > 0 && value < 1 << bits; ++value) {
        int wide = 0;
        for (int shift = 0; shift < 8; shift += bits) wide |= value << (8 - bits) >> shift;
        widened[value] = static_cast<std::uint8_t>(wide);
    }
    return [=, shift = std::countr_zero(mask) % 32](std::uint32_t pixel) {
        return widened[(pixel & mask) >> shift];
    };
}

// An indexed image comes back as its indices, in red.
Stored8 unpack(const Header& header, ByteView rows) {
    auto image = large_image<Stored8>(header.extent.width, header.extent.height);
    const int bits = header.bits;
    const std::array read{channel_reader(header.masks[0]), channel_reader(header.masks[1]),
                          channel_reader(header.masks[2]), channel_reader(header.masks[3])};
    for (int y = 0; y < image.height(); ++y) {
        const std::uint8_t* row =
            &rows[header.row_size() * (header.top_to_bottom ? y : image.height() - 1 - y)];
        int bit = 0;
        for (Rgba8& texel : image.row(y)) {
            const std::uint8_t* in = row + bit / 8;
            if (bits <= 8) {
                texel.r = static_cast<std::uint8_t>(*in >> (8 - bits - bit % 8) & ((1 << bits) - 1));
            } else {
                const std::uint32_t pixel =
                    in[0] | in[1] << 8 | (bits > 16 ? in[2] << 16 : 0) | (bits > 24 ? in[3] << 24 : 0);
                texel = {read[0](pixel), read[1](pixel), read[2](pixel), read[3](pixel)};
            }
            bit += bits;
        }
    }
    return image;
}

Stored8 decode_with_stb(ByteView file) {
    Size extent;
    const std::unique_ptr<stbi_uc, decltype(&stbi_image_free)> pixels(
        stbi_load_from_memory(file.data(), static_cast<int>(file.size()), &extent.width, &extent.height,
                              nullptr, 4),
        stbi_image_free);
    if (!pixels) fail_damaged("its pixels cannot be decoded");
    return image_of_rgba(pixels.get(), extent);
}

Stored8 decode_pixels(ByteView file, Header header) {
    ByteReader reader = ByteReader(file, Endian::little).seek(header.pixel_offset);
    if (header.compression == run_length_8 || header.compression == run_length_4) {
        const int bits = std::exchange(header.bits, 8);
        return unpack(header, expand_runs(reader, bits, header.row_size(), header.extent.height));
    }
    const ByteView rows = reader.take(header.row_size() * header.extent.height);
    const bool plain_kind = header.bits == 24 && header.size == info_header_size &&
                            header.pixel_offset == file_header_size + header.size;
    return plain_kind ? decode_with_stb(file.first(reader.position())) : unpack(header, rows);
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
    Stored8 image = decode_pixels(bytes, header);
    if (header.bits <= 8) apply_palette(image, read_palette(reader, header));

    ImageFile file{.samples = std::move(image), .has_alpha = header.declares_alpha};
    if (!header.declares_alpha && header.masks[3] != 0) adopt_spare_channel(file);
    declare_icc_profile(file, embedded_profile(reader, header));
    return file;
}

}  // namespace fringe
