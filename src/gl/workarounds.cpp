#include "gl/workarounds.h"

#include <cmath>

#include "core/error.h"
#include "core/srgb_tables.h"
#include "core/texel_math.h"
#include "gl/program.h"
#include "gl/surface.h"

namespace fringe {
namespace {

void write_level(int index, GLint format, const Stored<float>& level) {
    glTexImage2D(GL_TEXTURE_2D, index, format, level.width(), level.height(), 0, GL_RGBA, GL_FLOAT,
                 level.texels().data());
}

void write_pixel(const Surface& surface, Rgba8 codes) {
    glBindTexture(GL_TEXTURE_2D, surface.texture());
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &codes);
}

// With room for any rounding. Code values that are averaged as they are give 128.
bool is_half_of_white(float code) {
    return std::abs(code - srgb_encode(0.5F)) < 4.0F / 255;
}

// AMD's and Intel's Windows drivers are reported to ignore a view's format. This draws half white over black
// in red, and half black over white in green.
bool try_srgb_view() {
    const Surface source({1, 1}, GL_RGBA8);
    write_pixel(source, {255, 0, 0, 128});
    const Surface plain({1, 1}, GL_RGBA8);
    write_pixel(plain, {0, 255, 0, 255});
    const Surface view(plain, GL_SRGB8_ALPHA8);
    if (glGetError() != GL_NO_ERROR || glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE)
        return false;
    view.bind();
    const Program program("screen.vert", "copy.frag", {});
    program.use();
    program.set_texture("u_color", 0, source.texture());
    const GlVertexArray no_attributes;
    glBindVertexArray(no_attributes);
    glBlendEquation(GL_FUNC_ADD);
    glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    for (const GLenum capability : {GL_BLEND, GL_FRAMEBUFFER_SRGB}) glEnable(capability);
    glDrawArrays(GL_TRIANGLES, 0, 3);
    for (const GLenum capability : {GL_BLEND, GL_FRAMEBUFFER_SRGB}) glDisable(capability);
    const RgbaF drawn = plain.read<float>().at(0, 0);
    return is_half_of_white(drawn.r) && is_half_of_white(drawn.g);
}

// What a blit converts changed in GL 4.2 and again in 4.4.
bool try_srgb_blit() {
    constexpr Rgba8 codes{5, 128, 230, 100};
    const Surface srgb({1, 1}, GL_SRGB8_ALPHA8);
    const Surface plain({1, 1}, GL_RGBA8);
    write_pixel(srgb, codes);
    // One way first, since the faults of a round trip may cancel.
    srgb.copy_to(plain);
    if (plain.read<std::uint8_t>().at(0, 0) != codes) return false;
    plain.copy_to(srgb);
    srgb.copy_to(plain);
    return plain.read<std::uint8_t>().at(0, 0) == codes;
}

// GL 3.3 leaves the filter to the driver, and Apple's is reported to average code values.
bool try_srgb_mips() {
    constexpr RgbaF black{0, 0, 0, 1};
    constexpr RgbaF white{1, 1, 1, 1};
    const GlTexture trial;
    glBindTexture(GL_TEXTURE_2D, trial);
    write_level(0, GL_SRGB8_ALPHA8, Stored<float>(2, 2, {black, white, black, white}));
    glGenerateMipmap(GL_TEXTURE_2D);
    return is_half_of_white(read_texture_level(1).at(0, 0).r);
}

bool averages_srgb_mips_in_light() {
    static const bool proved = try_srgb_mips();
    return proved;
}

}  // namespace

bool views_keep_their_format() {
    static const bool proved = has_texture_views() && try_srgb_view();
    return proved;
}

bool blits_keep_srgb_codes() {
    static const bool proved = try_srgb_blit();
    return proved;
}

void generate_srgb_mips(GLuint texture) {
    const bool proved = averages_srgb_mips_in_light();
    glBindTexture(GL_TEXTURE_2D, texture);
    if (proved) return glGenerateMipmap(GL_TEXTURE_2D);

    const SrgbTables& srgb = srgb_tables();
    GLint format = 0;
    glGetTexLevelParameteriv(GL_TEXTURE_2D, 0, GL_TEXTURE_INTERNAL_FORMAT, &format);
    Stored<float> level = read_texture_level(0);
    for (RgbaF& texel : level.texels())
        texel = map_color(texel, [&](float code) { return srgb.decode(code); });
    const GlTexture light;
    glBindTexture(GL_TEXTURE_2D, light);
    write_level(0, GL_RGBA16, level);
    glGenerateMipmap(GL_TEXTURE_2D);
    for (int index = 1; level.texels().size() > 1; ++index) {
        glBindTexture(GL_TEXTURE_2D, light);
        level = read_texture_level(index);
        for (RgbaF& texel : level.texels())
            texel = map_color(texel, [&](float mean) { return srgb.encode(mean); });
        glBindTexture(GL_TEXTURE_2D, texture);
        write_level(index, format, level);
    }
    glBindTexture(GL_TEXTURE_2D, texture);
}

std::vector<Workaround> workarounds_in_use() {
    std::vector<Workaround> used;
    if (!views_keep_their_format()) {
        used.push_back(
            {"srgb-view", fmt::format("texture views {}, so sRGB panes are drawn apart and copied",
                                      has_texture_views() ? "do not blend as sRGB" : "are missing")});
    }
    if (!blits_keep_srgb_codes())
        used.push_back({"srgb-blit", "glBlitFramebuffer alters sRGB code values, so a shader copies them"});
    if (!averages_srgb_mips_in_light()) {
        used.push_back(
            {"srgb-mips", "glGenerateMipmap is wrong for sRGB formats, so it is given a linear copy"});
    }
    return used;
}

}  // namespace fringe
