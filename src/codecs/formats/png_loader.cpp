// PNG, third edition, and Apple's CgBI variant.
#include "codecs/color_tags/declare.h"
#include "codecs/formats/png_pixels.h"
#include "codecs/formats/texel_layout.h"
#include "codecs/png_chunks.h"

namespace fringe {
namespace {

struct Png {
    PngLayout layout;
    bool apple = false;
    StoredForm form;
    ByteView palette;
    ByteView transparency;
    std::string_view premultiplied_in;
    std::vector<ByteView> pixel_data;
    std::vector<PngChunk> color_chunks;
};

bool is_valid_depth(PngColorType color_type, int depth) {
    const bool packed = depth == 1 || depth == 2 || depth == 4;
    switch (color_type) {
        case PngColorType::grey: return packed || depth == 8 || depth == 16;
        case PngColorType::indexed: return packed || depth == 8;
        case PngColorType::rgb:
        case PngColorType::grey_alpha:
        case PngColorType::rgb_alpha: return depth == 8 || depth == 16;
    }
    return false;
}

PngLayout parse_header(const std::optional<PngChunkView>& chunk) {
    if (!chunk || chunk->type != "IHDR" || chunk->data.size() != 13)
        fail_damaged("it has no valid IHDR chunk");
    ByteReader fields(chunk->data, Endian::big);
    const std::uint32_t width = fields.u32();
    PngLayout layout{checked_size(width, fields.u32()), fields.u8(), static_cast<PngColorType>(fields.u8())};
    if (!is_valid_depth(layout.color_type, layout.depth)) {
        fail_damaged(fmt::format("there is no colour type {} of {} bits", static_cast<int>(layout.color_type),
                                 layout.depth));
    }
    const int methods = fields.u16();
    const int interlace = fields.u8();
    if (methods != 0 || interlace > 1) fail_damaged("an unknown compression, filter or interlace method");
    layout.interlaced = interlace == 1;
    return layout;
}

// A picture that has been worked on is no longer a screenshot of its scene.
bool is_portable(const PngChunkView& chunk) {
    const bool safe_to_copy = chunk.type.back() >= 'a';
    return safe_to_copy && !as_text(chunk.data).starts_with(std::string(scene_chunk_keyword) + '\0');
}

void add_chunk(Png& png, const PngChunkView& chunk) {
    const bool is_critical = chunk.type[0] <= 'Z';
    if (chunk.type == "IDAT") {
        if (!chunk.data.empty()) png.pixel_data.push_back(chunk.data);
    } else if (chunk.type == "PLTE") {
        png.palette = chunk.data;
    } else if (chunk.type == "tRNS") {
        if (!has_alpha_channel(png.layout.color_type)) png.transparency = chunk.data;
    } else if (chunk.type == "acTL") {
        png.form.animated = true;
    } else if (chunk.type == premultiplied_chunk_type) {
        png.premultiplied_in = as_text(chunk.data);
    } else if (is_critical) {
        fail("it has an unknown or misplaced chunk, {}, that is marked as essential", chunk.type);
    } else if (is_color_chunk(chunk.type) && png.pixel_data.empty() &&
               !find_chunk(png.color_chunks, chunk.type)) {
        png.color_chunks.push_back({std::string(chunk.type), Bytes(chunk.data.begin(), chunk.data.end())});
    } else if (is_portable(chunk)) {
        png.form.png.portable.push_back(
            {std::string(chunk.type), Bytes(chunk.data.begin(), chunk.data.end())});
    }
}

// The colour that tRNS makes transparent. Bits above the depth do not count.
std::optional<Rgba16> read_color_key(const Png& png) {
    if (png.transparency.empty() || png.layout.color_type == PngColorType::indexed) return {};
    if (std::ssize(png.transparency) != 2 * channel_count(png.layout.color_type))
        fail_damaged("its tRNS chunk has the wrong length");
    ByteReader samples(png.transparency, Endian::big);
    const auto next = [&] {
        return static_cast<std::uint16_t>(samples.u16() & ((1 << png.layout.depth) - 1));
    };
    const std::uint16_t first = next();
    return is_rgb(png.layout.color_type) ? Rgba16{first, next(), next()} : Rgba16{first, first, first};
}

Png parse_png(ByteView bytes) {
    PngChunkReader reader(bytes);
    Png png;
    const std::optional<PngChunkView> first = reader.next();
    png.apple = first && first->type == "CgBI";
    png.layout = parse_header(png.apple ? reader.next() : first);
    while (const std::optional<PngChunkView> chunk = reader.next()) add_chunk(png, *chunk);
    if (png.pixel_data.empty()) fail_damaged("it has no pixel data");
    png.layout.color_key = read_color_key(png);
    return png;
}

std::vector<Rgba8> read_palette(const Png& png) {
    constexpr std::size_t longest = 3 * 256;
    if (png.palette.empty() || png.palette.size() % 3 != 0 || png.palette.size() > longest) {
        fail_damaged("it has no valid PLTE chunk");
    }
    std::vector<Rgba8> palette;
    for (ByteReader entries(png.palette, Endian::big); entries.remaining() > 0;) {
        const std::size_t index = palette.size();
        const std::uint8_t alpha = index < png.transparency.size() ? png.transparency[index] : 255;
        palette.push_back({entries.u8(), entries.u8(), entries.u8(), alpha});
    }
    return palette;
}

}  // namespace

ImageFile load_png(ByteView bytes) {
    Png png = parse_png(bytes);
    const PngLayout& layout = png.layout;
    ImageFile file{
        .samples = decode_png_pixels(layout, png.pixel_data, png.apple ? Wrapper::none : Wrapper::zlib),
        .has_alpha = has_alpha_channel(layout.color_type) || !png.transparency.empty(),
        .form = std::move(png.form)};
    file.form.png.depth = layout.depth;
    file.form.png.color_key = layout.color_key.has_value();
    if (layout.color_type == PngColorType::indexed) {
        file.form.png.palette = read_palette(png);
        apply_palette(std::get<Stored8>(file.samples), file.form.png.palette);
    } else {
        file.form.grey = !is_rgb(layout.color_type);
    }
    if (png.apple && is_rgb(layout.color_type))
        for_each_texel(file.samples, [](auto& texel) { std::swap(texel.r, texel.b); });
    if (png.apple && has_alpha_channel(layout.color_type)) {
        file.alpha = Alpha::premultiplied;
        file.notes.emplace_back("This is Apple's CgBI variant of PNG, whose colours are premultiplied.");
    }
    if (file.has_alpha && (png.premultiplied_in == "encoded" || png.premultiplied_in == "linear")) {
        file.alpha = Alpha::premultiplied;
        file.multiplied_in = png.premultiplied_in == "linear" ? Transfer::linear : Transfer::encoded;
        file.notes.push_back(fmt::format(
            "Fringe premultiplied this PNG ({}). Other programs will take it for straight unless told.",
            png.premultiplied_in));
    }
    declare_png_color(file, std::move(png.color_chunks));
    return file;
}

}  // namespace fringe
