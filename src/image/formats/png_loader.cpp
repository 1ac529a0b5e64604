// PNG, third edition, and Apple's CgBI variant. The chunks are checked and inflated here; stb_image
// unfilters, deinterlaces and unpacks.
#include <algorithm>

#include "image/color_tags/png_color.h"
#include "image/deflate.h"
#include "image/formats/byte_writer.h"
#include "image/formats/stb_decoder.h"
#include "image/formats/texel_layout.h"
#include "image/png_chunks.h"

namespace fringe {
namespace {

enum ColorType { grey = 0, rgb = 2, indexed = 3, grey_alpha = 4, rgb_alpha = 6 };

struct Header {
    ByteView data;
    Extent extent;
    int depth = 0;
    int color_type = 0;
    bool interlaced = false;

    int channels() const {
        return color_type == indexed ? 1 : (color_type & 2 ? 3 : 1) + (color_type & 4 ? 1 : 0);
    }
};

struct Png {
    Header header;
    bool apple = false;
    bool animated = false;
    ByteView palette;
    ByteView transparency;
    std::vector<ByteView> pixel_data;
    std::vector<PngChunk> color_chunks;
};

bool is_valid_depth(int color_type, int depth) {
    const bool packed = depth == 1 || depth == 2 || depth == 4;
    if (color_type == grey) return packed || depth == 8 || depth == 16;
    if (color_type == indexed) return packed || depth == 8;
    return (color_type == rgb || color_type == grey_alpha || color_type == rgb_alpha) &&
           (depth == 8 || depth == 16);
}

// The size of the filtered rows: each starts with a byte that names its filter.
std::uint64_t filtered_size(const Header& header) {
    const auto pass = [&](int left, int top, int step_x, int step_y) -> std::uint64_t {
        const std::uint64_t width = (header.extent.width - left + step_x - 1) / step_x;
        const std::uint64_t height = (header.extent.height - top + step_y - 1) / step_y;
        return width == 0 ? 0 : height * (1 + (width * header.channels() * header.depth + 7) / 8);
    };
    if (!header.interlaced) return pass(0, 0, 1, 1);
    return pass(0, 0, 8, 8) + pass(4, 0, 8, 8) + pass(0, 4, 4, 8) + pass(2, 0, 4, 4) + pass(0, 2, 2, 4) +
           pass(1, 0, 2, 2) + pass(0, 1, 1, 2);
}

Header parse_header(const std::optional<PngChunkView>& chunk) {
    if (!chunk || chunk->type != "IHDR" || chunk->data.size() != 13)
        fail_damaged("it has no valid IHDR chunk");
    ByteReader fields(chunk->data, Endian::big);
    const std::uint32_t width = fields.u32();
    Header header{chunk->data, checked_extent(width, fields.u32()), fields.u8(), fields.u8()};
    if (!is_valid_depth(header.color_type, header.depth)) {
        fail_damaged(fmt::format("there is no colour type {} of {} bits", header.color_type, header.depth));
    }
    const int methods = fields.u16();
    const int interlace = fields.u8();
    if (methods != 0 || interlace > 1) fail_damaged("an unknown compression, filter or interlace method");
    header.interlaced = interlace == 1;
    check_stb_capacity(header.extent.area() * (header.depth == 16 ? 8 : 4));
    return header;
}

void add_chunk(Png& png, const PngChunkView& chunk) {
    const bool is_critical = chunk.type[0] <= 'Z';
    if (chunk.type == "IDAT") {
        png.pixel_data.push_back(chunk.data);
    } else if (chunk.type == "PLTE") {
        png.palette = chunk.data;
    } else if (chunk.type == "tRNS") {
        png.transparency = chunk.data;
    } else if (chunk.type == "acTL") {
        png.animated = true;
    } else if (is_critical) {
        fail("it has an unknown or misplaced chunk, {}, that is marked as essential", chunk.type);
    } else if (is_color_chunk(chunk.type) && png.pixel_data.empty() &&
               !find_chunk(png.color_chunks, chunk.type)) {
        png.color_chunks.push_back({std::string(chunk.type), Bytes(chunk.data.begin(), chunk.data.end())});
    }
}

Png parse_png(ByteView bytes) {
    PngChunkReader reader(bytes);
    Png png;
    std::optional<PngChunkView> chunk = reader.next();
    png.apple = chunk && chunk->type == "CgBI";
    png.header = parse_header(png.apple ? reader.next() : chunk);
    while ((chunk = reader.next())) add_chunk(png, *chunk);

    if (png.pixel_data.empty()) fail_damaged("it has no IDAT chunk");
    if (png.header.color_type & 4) png.transparency = {};
    return png;
}

Inflated inflate_rows(const Png& png) {
    std::size_t size = 0;
    for (const ByteView piece : png.pixel_data) size += piece.size();
    const std::uint64_t needed = filtered_size(png.header);
    if (needed > size * max_deflate_ratio) fail_too_few_pixels();

    Bytes joined;
    if (png.pixel_data.size() > 1) {
        joined.reserve(size);
        for (const ByteView piece : png.pixel_data) joined.insert(joined.end(), piece.begin(), piece.end());
    }
    // Some writers pad the rows, and every other reader lets them.
    constexpr std::size_t padding = 1 << 20;
    Inflated rows = inflate(joined.empty() ? png.pixel_data[0] : joined, needed + padding, "the pixel data",
                            png.apple ? Wrapper::none : Wrapper::zlib);
    if (rows.bytes.size() < needed) fail_too_few_pixels();
    rows.bytes = rows.bytes.first(needed);
    return rows;
}

// The colour that tRNS makes transparent. Bits above the depth do not count.
Bytes color_key(const Png& png) {
    if (png.transparency.size() != 2 * static_cast<std::size_t>(png.header.channels())) {
        fail_damaged("its tRNS chunk has the wrong length");
    }
    ByteReader samples(png.transparency, Endian::big);
    ByteWriter key(Endian::big);
    while (samples.remaining() > 0) key.u16(samples.u16() & ((1 << png.header.depth) - 1));
    return key.bytes();
}

// The least of a PNG that makes stb_image ask for the inflated rows. It does not read checksums.
Bytes skeleton(const Png& png) {
    ByteWriter file(Endian::big);
    const auto add = [&](std::string_view type, ByteView data) {
        file.u32(std::ssize(data)).text(type).append(data).u32(0);
    };
    file.text(png_file_signature);
    add("IHDR", png.header.data);
    if (png.header.color_type == indexed) {
        add("PLTE", identity_palette(3));
    } else if (!png.transparency.empty()) {
        add("tRNS", color_key(png));
    }
    add("IDAT", Bytes(1));
    add("IEND", {});
    return file.bytes();
}

std::vector<Rgba8> read_palette(const Png& png) {
    if (png.palette.empty() || png.palette.size() % 3 != 0) fail_damaged("it has no valid PLTE chunk");
    std::vector<Rgba8> palette;
    for (ByteReader entries(png.palette, Endian::big); entries.remaining() > 0;) {
        const std::size_t index = palette.size();
        const std::uint8_t alpha = index < png.transparency.size() ? png.transparency[index] : 255;
        palette.push_back({entries.u8(), entries.u8(), entries.u8(), alpha});
    }
    return palette;
}

StoredImage decode_samples(const Png& png) {
    const Inflated rows = inflate_rows(png);
    if (png.header.depth == 16)
        return stb_decode<std::uint16_t>({skeleton(png)}, png.header.extent, rows.bytes);
    Stored8 image = stb_decode<std::uint8_t>({skeleton(png)}, png.header.extent, rows.bytes);
    if (png.header.color_type == indexed) apply_palette(image, read_palette(png));
    return image;
}

void undo_apple_order(ImageFile& file) {
    std::visit(
        [](auto& image) {
            for (auto& texel : image.texels()) std::swap(texel.r, texel.b);
        },
        file.samples);
}

}  // namespace

ImageFile load_png(ByteView bytes) {
    Png png = parse_png(bytes);
    const int color_type = png.header.color_type;
    ImageFile file{.samples = decode_samples(png),
                   .has_alpha = (color_type & 4) != 0 || !png.transparency.empty()};
    if (png.apple && (color_type == rgb || color_type == rgb_alpha)) undo_apple_order(file);
    if (png.apple && (color_type & 4) != 0) {
        file.alpha = Alpha::premultiplied;
        file.notes.emplace_back("This is Apple's CgBI variant of PNG, whose colours are premultiplied.");
    }
    if (png.animated) file.notes.emplace_back(first_frame_note);
    declare_png_color(file, std::move(png.color_chunks));
    return file;
}

}  // namespace fringe
