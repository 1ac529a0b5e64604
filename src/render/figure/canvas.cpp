#include "render/figure/canvas.h"

#include <ft2build.h>
#include FT_FREETYPE_H

#include <algorithm>

#include "core/error.h"
#include "core/resources.h"
#include "core/text.h"

namespace fringe {
namespace {

constexpr int subpixels = 64;

// In code values, as type designers expect; in linear light, pale text on a dark sheet looks bloated.
void draw_glyph(Image8& image, glm::ivec2 corner, const FT_Bitmap& bitmap, Rgba8 color) {
    for (int y = 0; std::cmp_less(y, bitmap.rows); ++y) {
        for (int x = 0; std::cmp_less(x, bitmap.width); ++x) {
            if (!image.contains(corner.x + x, corner.y + y)) continue;
            const int cover = bitmap.buffer[y * bitmap.pitch + x];
            Rgba8& pixel = image.at(corner.x + x, corner.y + y);
            for (int c = 0; c < 3; ++c)
                pixel[c] =
                    static_cast<std::uint8_t>((color[c] * cover + pixel[c] * (255 - cover) + 127) / 255);
        }
    }
}

}  // namespace

void fill(Image8& image, Box box, Rgba8 color) {
    for (int y = std::max(box.corner.y, 0); y < std::min(box.corner.y + box.size.y, image.height()); ++y) {
        for (int x = std::max(box.corner.x, 0); x < std::min(box.corner.x + box.size.x, image.width()); ++x)
            image.at(x, y) = color;
    }
}

void outline(Image8& image, Box box, int thickness, Rgba8 color) {
    const Box outer = box.grown(thickness);
    fill(image, {outer.corner, {outer.size.x, thickness}}, color);
    fill(image, {outer.corner, {thickness, outer.size.y}}, color);
    fill(image, {{outer.corner.x, box.corner.y + box.size.y}, {outer.size.x, thickness}}, color);
    fill(image, {{box.corner.x + box.size.x, outer.corner.y}, {thickness, outer.size.y}}, color);
}

void paste(Image8& image, glm::ivec2 corner, const Image8& source, Box part, int zoom) {
    for (int y = 0; y < part.size.y * zoom; ++y) {
        for (int x = 0; x < part.size.x * zoom; ++x) {
            const glm::ivec2 from = part.corner + glm::ivec2(x, y) / zoom;
            const glm::ivec2 to = corner + glm::ivec2(x, y);
            if (source.contains(from.x, from.y) && image.contains(to.x, to.y))
                image.at(to.x, to.y) = source.at(from.x, from.y);
        }
    }
}

void paste(Image8& image, glm::ivec2 corner, const Image8& source) {
    paste(image, corner, source, {{0, 0}, {source.width(), source.height()}});
}

struct Typeface::Face {
    FT_Library library = nullptr;
    FT_Face face = nullptr;

    ~Face() { FT_Done_FreeType(library); }

    // Unhinted, at `pen` 64ths of a pixel from the left. Returns the advance in the same unit.
    int load(char32_t character, int pen, FT_Int32 flags) const {
        FT_Vector shift{pen % subpixels, 0};
        FT_Set_Transform(face, nullptr, &shift);
        if (FT_Load_Char(face, character, FT_LOAD_NO_HINTING | flags) != 0)
            fail("the built-in font is damaged");
        return static_cast<int>(face->glyph->advance.x);
    }
};

Typeface::Typeface(Weight weight, int pixels) : face_(std::make_unique<Face>()) {
    const ByteView font = resource(weight == Weight::regular ? "fonts/regular" : "fonts/semibold");
    if (FT_Init_FreeType(&face_->library) != 0 ||
        FT_New_Memory_Face(face_->library, font.data(), static_cast<FT_Long>(font.size()), 0, &face_->face) !=
            0 ||
        FT_Set_Pixel_Sizes(face_->face, 0, static_cast<FT_UInt>(pixels)) != 0) {
        fail("the built-in font is damaged");
    }
}

Typeface::~Typeface() = default;

int Typeface::width(std::string_view text) const {
    int pen = 0;
    for (const char32_t character : decode_utf8(text)) pen += face_->load(character, 0, 0);
    return (pen + subpixels - 1) / subpixels;
}

std::vector<std::string> Typeface::wrap(std::string_view text, int width, int most_lines) const {
    std::vector<std::string> lines;
    const std::u32string characters = decode_utf8(printable(text));
    for (std::u32string_view rest = characters; !rest.empty();) {
        const bool last = std::cmp_equal(lines.size() + 1, most_lines);
        std::size_t fits = 0;
        for (int pen = 0; fits < rest.size(); ++fits) {
            pen += face_->load(rest[fits], 0, 0);
            if (pen > width * subpixels && fits > 0) break;
        }
        if (fits < rest.size() && last) {
            lines.push_back(encode_utf8(rest.substr(0, fits - std::min<std::size_t>(fits, 2))) + "…");
            break;
        }
        const std::size_t gap = rest.substr(0, fits).find_last_of(U" ,");
        if (fits < rest.size() && gap != std::u32string_view::npos) fits = gap + 1;
        lines.emplace_back(trim(encode_utf8(rest.substr(0, fits))));
        rest.remove_prefix(fits);
    }
    return lines;
}

void Typeface::draw(Image8& image, glm::ivec2 start, std::string_view text, Rgba8 color) const {
    int pen = 0;
    for (const char32_t character : decode_utf8(text)) {
        const int advance = face_->load(character, pen, FT_LOAD_RENDER);
        const FT_GlyphSlotRec& glyph = *face_->face->glyph;
        draw_glyph(image, start + glm::ivec2(pen / subpixels + glyph.bitmap_left, -glyph.bitmap_top),
                   glyph.bitmap, color);
        pen += advance;
    }
}

}  // namespace fringe
