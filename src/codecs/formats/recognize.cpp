#include "codecs/formats/recognize.h"

#include <algorithm>

#include "codecs/formats/loaders.h"
#include "codecs/formats/tga_header.h"
#include "core/text.h"

namespace fringe {
namespace {

using namespace std::string_view_literals;

struct Signature {
    std::string_view start;  // '?' stands for any byte
    Format format;           // without a loader if Fringe can only name it
};

constexpr Signature signatures[] = {
    {"?PNG", {"PNG", load_png}},
    {"\xff\xd8\xff", {"JPEG", load_jpeg}},
    {"GIF8", {"GIF", load_gif}},
    {"BM??????????????\0\0"sv, {"BMP", load_bmp}},
    {"8BPS\0\1"sv, {"PSD", load_psd}},
    {"v/1\1", {"EXR", load_exr}},
    {"RIFF????WEBP", {"WebP", load_webp}},
    {"II*\0"sv, {"TIFF", load_tiff}},
    {"MM\0*"sv, {"TIFF", load_tiff}},
    {"II+\0"sv, {"TIFF", load_tiff}},
    {"MM\0+"sv, {"TIFF", load_tiff}},
    {"DDS ", {"DDS"}},
    {"\xabKTX 11", {"KTX"}},
    {"\xabKTX 20", {"KTX2"}},
    {"sB\x13\0"sv, {"Basis Universal"}},
    {"PVR\3", {"PVR"}},
    {"\x13\xab\xa1\x5c", {"ASTC"}},
    {"PKM ", {"PKM"}},
    {"VTF\0"sv, {"VTF"}},
    {"????ftypavi", {"AVIF"}},
    {"????ftyphei", {"HEIC"}},
    {"????ftypmif1", {"HEIF or AVIF"}},
    {"????ftyp", {"MP4 or QuickTime video"}},
    {"\xff\x0a", {"JPEG XL"}},
    {"\0\0\0\x0cJXL "sv, {"JPEG XL"}},
    {"\0\0\0\x0cjP  "sv, {"JPEG 2000"}},
    {"\xff\x4f\xff\x51", {"JPEG 2000"}},
    {"II\xbc", {"JPEG XR"}},
    {"8BPS\0\2"sv, {"PSB (large Photoshop document)"}},
    {"gimp xcf", {"XCF (GIMP)"}},
    {"????\xe0\xa5", {"Aseprite"}},
    {"#?RADIANCE", {"Radiance HDR"}},
    {"#?RGBE", {"Radiance HDR"}},
    {"qoif", {"QOI"}},
    {"\0\0\1\0"sv, {"ICO"}},
    {"icns", {"ICNS"}},
    {"%PDF", {"PDF"}},
    {"PK\3\4", {"ZIP (which Krita and OpenRaster documents are too)"}},
    {"\x1f\x8b", {"gzip"}},
    {"glTF", {"glTF"}},
};

constexpr std::string_view formats_read = "PNG, TGA, JPEG, EXR, PSD, TIFF, WebP, BMP and GIF";

// Compares as much as both have.
bool agrees(std::string_view text, std::string_view pattern) {
    const std::size_t size = std::min(text.size(), pattern.size());
    return std::equal(text.begin(), text.begin() + size, pattern.begin(),
                      [](char found, char wanted) { return wanted == '?' || found == wanted; });
}

std::string_view text_format_name(std::string_view text) {
    if (text.size() > 2 && text[0] == 'P' && "1234567Ff"sv.find(text[1]) != std::string_view::npos &&
        (text[2] == '\n' || text[2] == '\r' || text[2] == ' ')) {
        return "Netpbm (PPM, PGM, PAM, PFM)";
    }
    const std::string start = lowercase(text.substr(0, 1024));
    if (start.find("<html") != std::string::npos || start.starts_with("<!doctype html")) return "HTML";
    return start.find("<svg") != std::string::npos ? "SVG" : "";
}

[[noreturn]] void fail_unread_format(std::string_view name) {
    fail("this is {}, a format Fringe does not read; it reads {}", name, formats_read);
}

}  // namespace

Format recognize_format(ByteView bytes) {
    if (bytes.empty()) fail("the file is empty");
    const std::string_view text = as_text(bytes);
    const Signature* known = std::find_if(
        std::begin(signatures), std::end(signatures),
        [&](const Signature& each) { return text.size() >= each.start.size() && agrees(text, each.start); });
    if (known != std::end(signatures) && known->format.load) return known->format;
    // TGA has no signature, but its header is stricter than the shortest ones above.
    if (looks_like_tga(bytes)) return {"TGA", load_tga};
    if (known != std::end(signatures)) fail_unread_format(known->format.name);

    if (text.starts_with("version https://git-lfs")) {
        fail("this is a Git LFS pointer, not the image itself; fetch it with 'git lfs pull'");
    }
    if (const std::string_view name = text_format_name(text); !name.empty()) fail_unread_format(name);
    if (bytes.size() < tga_header_size) fail("the file is cut off, or is not an image");
    fail("not an image in a format Fringe knows; it reads {}", formats_read);
}

bool has_image_extension(const Path& path) {
    const std::vector<std::string_view> known =
        split(".png .tga .targa .jpg .jpeg .jpe .jfif .exr .psd .tif .tiff .webp .bmp .dib .gif", ' ');
    return std::find(known.begin(), known.end(), lowercase(display_name(path.extension()))) != known.end();
}

}  // namespace fringe
