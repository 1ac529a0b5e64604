#include <algorithm>
#include <cmath>

#include "codecs/byte_writer.h"
#include "codecs/color_tags/declare.h"
#include "codecs/deflate.h"
#include "codecs/png_chunks.h"

namespace fringe {
namespace {

constexpr double chunk_unit = 100000.0;  // gAMA and cHRM hold numbers times this

// Colour primaries by their code in ITU-T H.273. False for a code that is not known here.
bool set_primaries(ColorSpace& space, int code) {
    switch (code) {
        case 1: return true;
        case 4: space.primaries = {0.310, 0.316, 0.67, 0.33, 0.21, 0.71, 0.14, 0.08}; break;
        case 5: space.primaries = {0.3127, 0.3290, 0.64, 0.33, 0.29, 0.60, 0.15, 0.06}; break;
        case 6:
        case 7: space.primaries = {0.3127, 0.3290, 0.630, 0.340, 0.310, 0.595, 0.155, 0.070}; break;
        case 9: space.primaries = {0.3127, 0.3290, 0.708, 0.292, 0.170, 0.797, 0.131, 0.046}; break;
        case 11: space.primaries = {0.314, 0.351, 0.680, 0.320, 0.265, 0.690, 0.150, 0.060}; break;
        case 12: space.primaries = {0.3127, 0.3290, 0.680, 0.320, 0.265, 0.690, 0.150, 0.060}; break;
        default: return false;
    }
    return true;
}

// Transfer characteristics likewise. The video curves are shown as ITU-R BT.1886 displays show them.
std::optional<ColorSpace> space_with_curve(int code) {
    switch (code) {
        case 1:
        case 6:
        case 14:
        case 15: return ColorSpace{Curve::power, 2.4};
        case 4: return ColorSpace{Curve::power, 2.2};
        case 5: return ColorSpace{Curve::power, 2.8};
        case 8: return ColorSpace{Curve::linear};
        case 13: return ColorSpace{Curve::srgb};
        case 16: return ColorSpace{Curve::pq};
        case 18: return ColorSpace{Curve::hlg};
        default: return std::nullopt;
    }
}

bool declare_cicp(ImageFile& file, const Bytes& fields) {
    std::optional<ColorSpace> space = space_with_curve(fields[1]);
    const bool is_rgb = fields[2] == 0;
    if (!space || !is_rgb || !set_primaries(*space, fields[0])) {
        note_unusable(file, "cICP chunk");
        return false;
    }
    if (const bool full_range = fields[3] != 0; !full_range) {
        const float step =
            std::holds_alternative<Stored<std::uint8_t>>(file.samples) ? 1.0F / 255 : 256.0F / 65535;
        space->black = 16 * step;
        space->white = 235 * step;
    }
    return declare_space(file, *space, "cICP chunk");
}

Inflated inflate_profile(const PngChunk& iccp) {
    const std::size_t name_size = as_text(iccp.data).find('\0');
    if (name_size == std::string_view::npos || name_size + 2 > iccp.data.size())
        fail_damaged("its iCCP chunk holds no profile");
    return inflate(ByteView(iccp.data).subspan(name_size + 2), max_png_metadata_size, "the ICC profile");
}

void declare_gamma_and_primaries(ImageFile& file, const PngChunk* gama, const PngChunk* chrm) {
    ColorSpace space;
    std::string source;
    if (gama) {
        const double gamma = ByteReader(gama->data, Endian::big).u32() / chunk_unit;
        // Writers put 0.45, 0.45454 or 0.45455 for sRGB. Five per cent is the margin libpng allows too.
        if (std::abs(gamma * 2.2 - 1.0) > 0.05) {
            space = gamma == 1.0 ? ColorSpace{Curve::linear} : ColorSpace{Curve::power, 1.0 / gamma};
            source = fmt::format("gAMA chunk ({:g})", gamma);
        }
    }
    if (chrm) {
        ColorSpace with_primaries = space;
        ByteReader numbers(chrm->data, Endian::big);
        for (double& coordinate : with_primaries.primaries.emplace()) coordinate = numbers.u32() / chunk_unit;
        if (declare_space(file, with_primaries, source.empty() ? "cHRM chunk" : source + " with cHRM"))
            return;
        std::erase_if(file.color_chunks, [](const PngChunk& chunk) { return chunk.type == "cHRM"; });
    }
    declare_space(file, space, source);
}

bool is_well_formed(const PngChunk& chunk) {
    const std::size_t size = chunk.data.size();
    if (chunk.type == "gAMA") return size == 4 && chunk.data != Bytes(4) && chunk.data[0] < 0x80;
    if (chunk.type == "cHRM") return size == 32;
    if (chunk.type == "sRGB") return size == 1 && chunk.data[0] <= 3;
    return chunk.type != "cICP" || size == 4;
}

// Keeps the chunk as it was if it suits RGBA, and otherwise its RGB form, or nothing if it is unusable.
bool declare_iccp(ImageFile& file, const PngChunk& iccp) {
    const Inflated icc = inflate_profile(iccp);
    if (!declare_icc_profile(file, icc.bytes)) return false;
    constexpr std::size_t color_space_offset = 16;
    if (as_text(icc.bytes).substr(color_space_offset, 4) == "RGB ") file.color_chunks.back() = iccp;
    if (file.form.grey_profile) file.form.grey_profile = iccp;
    return true;
}

}  // namespace

bool is_color_chunk(std::string_view type) {
    constexpr std::string_view types[] = {"cICP", "iCCP", "sRGB", "gAMA", "cHRM", "mDCV", "cLLI"};
    return std::ranges::count(types, type) > 0;
}

const PngChunk* find_chunk(std::span<const PngChunk> chunks, std::string_view type) {
    const auto found = std::ranges::find(chunks, type, &PngChunk::type);
    return found == chunks.end() ? nullptr : &*found;
}

void declare_png_color(ImageFile& file, std::vector<PngChunk> chunks) {
    std::erase_if(chunks, [&](const PngChunk& chunk) {
        if (!is_well_formed(chunk)) note_unusable(file, chunk.type + " chunk");
        return !is_well_formed(chunk);
    });
    std::ranges::copy_if(chunks, std::back_inserter(file.color_chunks),
                         [](const PngChunk& chunk) { return chunk.type != "iCCP"; });
    const PngChunk* cicp = find_chunk(chunks, "cICP");
    const PngChunk* iccp = find_chunk(chunks, "iCCP");

    if (cicp && declare_cicp(file, cicp->data)) {
        // The profile is not followed, but readers that know no cICP will want it.
        ImageFile fallback;
        if (iccp && declare_iccp(fallback, *iccp)) file.color_chunks.push_back(fallback.color_chunks.back());
        file.form.grey_profile = fallback.form.grey_profile;
    } else if (!(iccp && declare_iccp(file, *iccp)) && !find_chunk(chunks, "sRGB")) {
        declare_gamma_and_primaries(file, find_chunk(chunks, "gAMA"), find_chunk(chunks, "cHRM"));
    }
}

void declare_linear(ImageFile& file, const std::optional<Primaries>& primaries) {
    file.space = {.curve = Curve::linear};
    file.color_chunks = {{"gAMA"}};
    append_big_endian(file.color_chunks[0].data, 4, {std::lround(chunk_unit)});
    if (primaries)
        declare_space(file, {.curve = Curve::linear, .primaries = primaries}, "chromaticities attribute");
    if (!file.space.primaries) return;

    // cHRM has no sign, so it cannot state primaries as wide as those of ACES.
    const Primaries& xy = *file.space.primaries;
    if (std::ranges::any_of(xy, [](double coordinate) { return coordinate < 0.0; })) return;
    Bytes& chrm = file.color_chunks.emplace_back(PngChunk{"cHRM"}).data;
    for (const double coordinate : xy) append_big_endian(chrm, 4, {std::lround(coordinate * chunk_unit)});
}

}  // namespace fringe
