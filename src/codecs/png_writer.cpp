// Strips of rows are filtered and compressed in parallel, and each becomes one IDAT chunk.

#include "codecs/png_writer.h"

#include <libdeflate.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <unordered_map>

#include "codecs/byte_writer.h"
#include "codecs/deflate.h"
#include "codecs/deflate_join.h"
#include "codecs/formats/texel_layout.h"
#include "codecs/png_chunks.h"
#include "codecs/png_filter.h"
#include "core/large_vector.h"
#include "core/parallel.h"

namespace fringe {
namespace {

constexpr int compression_level = 4;
// Each strip starts with an empty 32 KB window, so much smaller ones would compress worse.
constexpr int strip_bytes = 1 << 20;

// The pixels as PNG stores them.
struct Raster {
    int width;
    int height;
    int depth;
    PngColorType color_type;
    std::function<void(int y, std::uint8_t* out)> read_row;

    int pixel_size() const { return (depth * channel_count(color_type) + 7) / 8; }
    int row_size() const { return (depth * channel_count(color_type) * width + 7) / 8; }
};

struct Strip {
    Bytes deflated;
    std::uint32_t adler = 1;
    std::size_t filtered_size = 0;
};

Strip compress_strip(const Raster& raster, int begin, int end) {
    const int pixel = raster.pixel_size();
    const std::size_t line = 1 + raster.row_size();
    Bytes row(pixel + raster.row_size());
    Bytes above = row;
    if (begin > 0) raster.read_row(begin - 1, &above[pixel]);
    Bytes filtered(line * (end - begin));
    for (int y = begin; y < end; ++y, row.swap(above)) {
        raster.read_row(y, &row[pixel]);
        filter_png_row(&row[pixel], &above[pixel], pixel, {&filtered[line * (y - begin)], line});
    }
    Bytes deflated = deflate(filtered, compression_level, Wrapper::none);
    if (end < raster.height) reopen_deflate_stream(deflated);
    return {deflated, libdeflate_adler32(1, filtered.data(), filtered.size()), filtered.size()};
}

// One zlib stream, in pieces.
std::vector<Strip> compress_strips(const Raster& raster) {
    const int rows = 1 + strip_bytes / raster.row_size();
    const int count = (raster.height + rows - 1) / rows;
    std::vector<Strip> strips(count);
    parallel_for(count, 1, [&](int begin, int end) {
        for (int i = begin; i < end; ++i)
            strips[i] = compress_strip(raster, i * rows, std::min((i + 1) * rows, raster.height));
    });
    std::uint32_t adler = 1;
    for (const Strip& strip : strips) adler = join_adler32(adler, strip.adler, strip.filtered_size);
    strips.front().deflated.insert(strips.front().deflated.begin(), {0x78, 0x5e});  // DEFLATE, 32 KB window
    append_big_endian(strips.back().deflated, 4, {adler});
    return strips;
}

// Indices do not predict one another, so they are not filtered. Files that have them were made small on
// purpose, so they get the compressor's best effort unless that would take many seconds.
std::vector<Strip> compress_indices(const Raster& raster) {
    const std::size_t line = 1 + raster.row_size();
    Bytes rows(line * raster.height);
    for (int y = 0; y < raster.height; ++y) raster.read_row(y, &rows[line * y + 1]);
    return {{deflate(rows, rows.size() < 5 << 20 ? 11 : 8)}};
}

Bytes encode(const Raster& raster, std::span<const PngChunk> chunks) {
    Bytes header;
    append_big_endian(header, 4, {raster.width, raster.height});
    append_big_endian(header, 1, {raster.depth, static_cast<int>(raster.color_type), 0, 0, 0});
    Bytes png(png_file_signature.begin(), png_file_signature.end());
    append_png_chunk(png, "IHDR", header);
    for (const PngChunk& chunk : chunks) append_png_chunk(png, chunk.type, chunk.data);

    constexpr std::size_t chunk_overhead = 12;
    const std::vector<Strip> strips =
        raster.color_type == PngColorType::indexed ? compress_indices(raster) : compress_strips(raster);
    std::size_t size = png.size() + chunk_overhead;
    for (const Strip& strip : strips) size += chunk_overhead + strip.deflated.size();
    reserve_large(png, size);
    for (const Strip& strip : strips) append_png_chunk(png, "IDAT", strip.deflated);
    append_png_chunk(png, "IEND", {});
    return png;
}

// One value of at most 8 bits for each texel.
template <class Value>
Raster packed_raster(const Stored<std::uint8_t>& image, int depth, PngColorType type, Value value) {
    return {image.width(), image.height(), depth, type, [&image, depth, value](int y, std::uint8_t* out) {
                std::memset(out, 0, (image.width() * depth + 7) / 8);
                for (int x = 0; x < image.width(); ++x) {
                    out[x * depth / 8] |=
                        static_cast<std::uint8_t>(value(image.at(x, y)) << (8 - depth - x * depth % 8));
                }
            }};
}

template <class Sample>
void pack_row(std::span<const Rgba<Sample>> row, PngColorType type, std::uint8_t* out) {
    if (sizeof(Sample) == 1 && type == PngColorType::rgb_alpha) {
        std::memcpy(out, row.data(), row.size_bytes());
        return;
    }
    const auto put = [&out](Sample sample) {
        if constexpr (sizeof(Sample) == 2) *out++ = static_cast<std::uint8_t>(sample >> 8);
        *out++ = static_cast<std::uint8_t>(sample);
    };
    for (const Rgba<Sample> texel : row) {
        put(texel.r);
        if (is_rgb(type)) put(texel.g), put(texel.b);
        if (has_alpha_channel(type)) put(texel.a);
    }
}

template <class AnyImage>
Raster raster_of(const AnyImage& image, PngColorType type) {
    assert(!image.empty());
    return {image.width(), image.height(), 8 * sizeof(typename AnyImage::Sample), type,
            [&image, type](int y, std::uint8_t* out) { pack_row(image.row(y), type, out); }};
}

// Colours that the old palette has keep their indices, and new ones take those that fell free.
// Nothing if there are too many.
std::optional<Raster> indexed_raster(const Stored<std::uint8_t>& image, const ImageFile& file,
                                     std::vector<PngChunk>& chunks) {
    std::vector<Rgba8> palette = file.form.png.palette;
    std::unordered_map<std::uint32_t, std::size_t> index_of;
    std::vector<Rgba8> added;
    std::array<bool, 256> taken{};
    for (const Rgba8 texel : image.texels()) {
        const auto [entry, is_new] = index_of.try_emplace(std::bit_cast<std::uint32_t>(texel));
        if (!is_new) continue;
        if (index_of.size() > taken.size()) return std::nullopt;
        entry->second = std::ranges::find(palette, texel) - palette.begin();
        entry->second < palette.size() ? void(taken[entry->second] = true) : added.push_back(texel);
    }
    for (const Rgba8 color : added) {
        const std::size_t index = std::ranges::find(taken, false) - taken.begin();
        palette.resize(std::max(palette.size(), index + 1));
        palette[index] = color;
        taken[index] = true;
        index_of[std::bit_cast<std::uint32_t>(color)] = index;
    }
    PngChunk colors{"PLTE"};
    PngChunk alphas{"tRNS"};
    for (const Rgba8 color : palette) {
        append_big_endian(colors.data, 1, {color.r, color.g, color.b});
        alphas.data.push_back(color.a);
    }
    while (alphas.data.size() > 1 && alphas.data.back() == 255) alphas.data.pop_back();
    chunks.push_back(std::move(colors));
    if (file.has_alpha) chunks.push_back(std::move(alphas));
    int depth = file.form.png.depth;
    while (palette.size() > std::size_t{1} << depth) depth *= 2;
    return packed_raster(image, depth, PngColorType::indexed, [index_of = std::move(index_of)](Rgba8 texel) {
        return index_of.at(std::bit_cast<std::uint32_t>(texel));
    });
}

// The one colour that all hidden texels have and no other has, if the rest are opaque.
template <class Sample>
std::optional<Rgba<Sample>> find_color_key(const Stored<Sample>& image) {
    const auto hidden = std::ranges::find(image.texels(), 0, &Rgba<Sample>::a);
    if (hidden == image.texels().end()) return std::nullopt;
    const Rgba<Sample> key = *hidden;
    const Rgba<Sample> opaque_key{key.r, key.g, key.b, full_scale<Sample>};
    const auto fits = [&](Rgba<Sample> texel) {
        return texel == key || (texel.a == opaque_key.a && texel != opaque_key);
    };
    return std::ranges::all_of(image.texels(), fits) ? std::optional(key) : std::nullopt;
}

// `chunks` are the colour chunks, and gain those that the layout needs.
template <class Sample>
Raster raster_in_form(const Stored<Sample>& image, const ImageFile& file, std::vector<PngChunk>& chunks) {
    const PngForm& form = file.form.png;
    const auto profile = std::ranges::find(chunks, "iCCP", &PngChunk::type);
    const bool grey =
        file.form.grey && (profile == chunks.end() || file.form.grey_profile) && is_grey(file.samples);
    if (grey && profile != chunks.end()) *profile = *file.form.grey_profile;
    const auto key = form.color_key ? find_color_key(image) : std::nullopt;
    const bool alpha = file.has_alpha && !key;
    Raster raster = raster_of(image, grey    ? (alpha ? PngColorType::grey_alpha : PngColorType::grey)
                                     : alpha ? PngColorType::rgb_alpha
                                             : PngColorType::rgb);
    int step = 1;
    if constexpr (sizeof(Sample) == 1) {
        if (auto indexed = form.palette.empty() ? std::nullopt : indexed_raster(image, file, chunks))
            return std::move(*indexed);
        const int coarse = 255 / ((1 << std::min(form.depth, 8)) - 1);
        if (raster.color_type == PngColorType::grey && coarse > 1 &&
            std::ranges::all_of(image.texels(), [&](Rgba8 texel) { return texel.r % coarse == 0; })) {
            step = coarse;
            raster = packed_raster(image, form.depth, raster.color_type,
                                   [step](Rgba8 texel) { return texel.r / step; });
        }
    }
    if (key) {
        Bytes& data = chunks.emplace_back(PngChunk{"tRNS"}).data;
        append_big_endian(data, 2, {key->r / step});
        if (!grey) append_big_endian(data, 2, {key->g, key->b});
    }
    return raster;
}

}  // namespace

Bytes encode_png(const Image8& image, std::span<const PngChunk> chunks) {
    return encode(raster_of(image, PngColorType::rgb_alpha), chunks);
}

EncodedImage write_png(const ImageFile& file) {
    if (std::holds_alternative<Stored<float>>(file.samples)) fail("{}: PNG holds no floats", file.name);
    if (!file.has_alpha && !file.disowned_alpha.empty()) {
        ImageFile whole = file;
        reclaim_alpha(whole);
        return {write_png(whole).bytes,
                {"PNG has no fourth channel but alpha, so the one that the file says is not alpha is written "
                 "as alpha. TGA would keep it as it is."}};
    }
    std::vector<PngChunk> chunks = file.color_chunks;
    if (file.has_alpha && file.alpha == Alpha::premultiplied) {
        const std::string_view space = file.multiplied_in == Transfer::linear ? "linear" : "encoded";
        chunks.push_back({std::string(premultiplied_chunk_type), Bytes(space.begin(), space.end())});
    }
    const auto* narrow = std::get_if<Stored<std::uint8_t>>(&file.samples);
    const Raster raster = narrow
                              ? raster_in_form(*narrow, file, chunks)
                              : raster_in_form(std::get<Stored<std::uint16_t>>(file.samples), file, chunks);
    chunks.insert(chunks.end(), file.form.png.portable.begin(), file.form.png.portable.end());
    EncodedImage encoded{encode(raster, chunks)};
    const Bytes& spare = file.form.tga.spare;
    const auto is_padding = [&](std::uint8_t value) { return value == spare[0] && value % 255 == 0; };
    if (!file.has_alpha && !std::ranges::all_of(spare, is_padding)) {
        encoded.notes.emplace_back("The fourth channel, which is not alpha, is left out. TGA would keep it.");
    }
    return encoded;
}

void append_png_chunk(Bytes& png, std::string_view type, ByteView data) {
    append_big_endian(png, 4, {std::ssize(data)});
    const std::size_t start = png.size();
    append_bytes(png, as_bytes(type));
    append_bytes(png, data);
    append_big_endian(png, 4, {libdeflate_crc32(0, &png[start], png.size() - start)});
}

PngChunk srgb_chunk() {
    return {"sRGB", {0}};  // perceptual intent
}

PngChunk text_chunk(std::string_view keyword, std::string_view utf8) {
    // The five zeros: end of keyword, not compressed, no method, no language, no translated keyword.
    const std::string text = std::string(keyword).append(5, '\0').append(utf8);
    return {"iTXt", Bytes(text.begin(), text.end())};
}

}  // namespace fringe
