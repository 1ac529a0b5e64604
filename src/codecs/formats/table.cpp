#include "codecs/formats/table.h"

#include <algorithm>

#include "codecs/formats/loaders.h"
#include "codecs/formats/tga_header.h"
#include "core/text.h"

namespace fringe {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view netpbm_name = "Netpbm (PPM, PGM, PAM, PFM)";

constexpr FormatRow format_table[] = {
    {"PNG", ".png", {"?PNG"}, FileFormat::png, load_png, write_png},
    {"TGA", ".tga .targa", {}, FileFormat::tga, load_tga, write_tga},
    {"JPEG", ".jpg .jpeg .jpe .jfif", {"\xff\xd8\xff"}, FileFormat::jpeg, load_jpeg},
    {"EXR", ".exr", {"v/1\1"}, FileFormat::exr, load_exr},
    {"Radiance HDR", ".hdr", {"#?RADIANCE", "#?RGBE"}, FileFormat::hdr, load_hdr},
    {"PSD", ".psd", {"8BPS\0\1"sv}, FileFormat::psd, load_psd},
    {"TIFF", ".tif .tiff", {"II*\0"sv, "MM\0*"sv, "II+\0"sv, "MM\0+"sv}, FileFormat::tiff, load_tiff},
    {"WebP", ".webp", {"RIFF????WEBP"}, FileFormat::webp, load_webp},
    {"BMP", ".bmp .dib", {"BM??????????????\0\0"sv}, FileFormat::bmp, load_bmp},
    {"GIF", ".gif", {"GIF8"}, FileFormat::gif, load_gif},
    {"DDS", ".dds", {"DDS "}, FileFormat::dds, load_dds},
    {"KTX", ".ktx", {"\xabKTX 11"}},
    {"KTX2", ".ktx2", {"\xabKTX 20"}},
    {"Basis Universal", ".basis", {"sB\x13\0"sv}},
    {"PVR", ".pvr", {"PVR\3"}},
    {"ASTC", ".astc", {"\x13\xab\xa1\x5c"}},
    {"PKM", ".pkm", {"PKM "}},
    {"VTF", ".vtf", {"VTF\0"sv}},
    {"AVIF", ".avif", {"????ftypavi"}},
    {"HEIC", ".heic", {"????ftyphei"}},
    {"HEIF or AVIF", ".heif", {"????ftypmif1"}},
    {"JPEG XL", ".jxl", {"\xff\x0a", "\0\0\0\x0cJXL "sv}},
    {"JPEG 2000", ".jp2 .j2k", {"\0\0\0\x0cjP  "sv, "\xff\x4f\xff\x51"}},
    {"JPEG XR", ".jxr .wdp", {"II\xbc"}},
    {"PSB (large Photoshop document)", ".psb", {"8BPS\0\2"sv}},
    {"XCF (GIMP)", ".xcf", {"gimp xcf"}},
    {"Aseprite", ".ase .aseprite", {"????\xe0\xa5"}},
    {"QOI", ".qoi", {"qoif"}},
    {"ICO", ".ico", {"\0\0\1\0"sv}},
    {"ICNS", ".icns", {"icns"}},
    {"PCX", ".pcx"},
    {"Krita", ".kra"},
    {"OpenRaster", ".ora"},
    {netpbm_name, ".pbm .pgm .ppm .pnm .pam .pfm"},
    {"SVG", ".svg .svgz"},
    {"MP4 or QuickTime video", "", {"????ftyp"}},
    {"PDF", "", {"%PDF"}},
    {"ZIP (which Krita and OpenRaster documents are too)", "", {"PK\3\4"}},
    {"gzip", "", {"\x1f\x8b"}},
    {"glTF", "", {"glTF"}},
};

template <class Matches>
const FormatRow* find_row(Matches matches) {
    const FormatRow* row = std::ranges::find_if(format_table, matches);
    return row == std::end(format_table) ? nullptr : row;
}

std::string formats_read() {
    std::vector<std::string> names;
    for (const FormatRow& row : format_table) {
        if (row.load) names.emplace_back(row.name);
    }
    return join(std::span(names).first(names.size() - 1), ", ") + " and " + names.back();
}

std::string_view text_format_name(std::string_view text) {
    if (text.size() > 2 && text[0] == 'P' && "1234567Ff"sv.find(text[1]) != std::string_view::npos &&
        (text[2] == '\n' || text[2] == '\r' || text[2] == ' ')) {
        return netpbm_name;
    }
    const std::string start = lowercase(text.substr(0, 1024));
    if (start.find("<html") != std::string::npos || start.starts_with("<!doctype html")) return "HTML";
    return start.find("<svg") != std::string::npos ? "SVG" : "";
}

[[noreturn]] void fail_unread_format(std::string_view name) {
    fail("this is {}, a format Fringe does not read; it reads {}", name, formats_read());
}

}  // namespace

const FormatRow& row_of(FileFormat format) {
    assert(format != FileFormat::other);
    return *find_row([&](const FormatRow& row) { return row.format == format; });
}

const FormatRow* row_with_extension(const Path& path) {
    const std::string extension = lowercase(display_name(path.extension()));
    if (extension.empty()) return nullptr;
    return find_row(
        [&](const FormatRow& row) { return std::ranges::count(split(row.extensions, ' '), extension) > 0; });
}

const FormatRow* row_with_signature(ByteView bytes) {
    const auto begins_with = [&](std::string_view signature) {
        const auto agree = [](char found, char wanted) { return wanted == '?' || found == wanted; };
        return !signature.empty() &&
               std::ranges::equal(as_text(bytes).substr(0, signature.size()), signature, agree);
    };
    return find_row([&](const FormatRow& row) { return std::ranges::any_of(row.signatures, begins_with); });
}

const FormatRow& recognize_format(ByteView bytes) {
    if (bytes.empty()) fail("the file is empty");
    const FormatRow* known = row_with_signature(bytes);
    if (known && known->load) return *known;
    // TGA has no signature, but its header is stricter than the shortest ones above.
    if (looks_like_tga(bytes)) return row_of(FileFormat::tga);
    if (known) fail_unread_format(known->name);

    const std::string_view text = as_text(bytes);
    if (text.starts_with("version https://git-lfs")) {
        fail("this is a Git LFS pointer, not the image itself; fetch it with 'git lfs pull'");
    }
    if (const std::string_view name = text_format_name(text); !name.empty()) fail_unread_format(name);
    if (bytes.size() < tga_header_size) fail("the file is cut off, or is not an image");
    fail("not an image in a format Fringe knows; it reads {}", formats_read());
}

std::string_view format_name(FileFormat format) {
    return row_of(format).name;
}

bool can_encode(FileFormat format) {
    return format != FileFormat::other && row_of(format).write;
}

std::optional<FileFormat> format_of_extension(const Path& path) {
    const FormatRow* row = row_with_extension(path);
    return row ? std::optional(row->format) : std::nullopt;
}

std::vector<std::string> image_extensions() {
    std::vector<std::string> extensions;
    for (const FormatRow& row : format_table) {
        if (!row.load) continue;
        for (const std::string_view extension : split(row.extensions, ' '))
            extensions.emplace_back(extension);
    }
    return extensions;
}

bool has_image_extension(const Path& path) {
    const FormatRow* row = row_with_extension(path);
    return row && row->load;
}

}  // namespace fringe
