// Things to draw into.
#pragma once

#include <optional>
#include <string_view>

#include "core/image.h"
#include "gl/handles.h"

namespace fringe {

inline bool has_texture_views() {
    return GLAD_GL_ARB_texture_storage && GLAD_GL_ARB_texture_view;
}

// A texture of one level that is read a texel at a time.
GlTexture make_target_texture(Size size, GLenum format);

// Any number of values for a shader to look up, with `table_entry` of shaders/table.glsl.
GlTexture make_table_texture(std::vector<RgbaF> entries);

// A level of the bound texture, in stored values: the codes of an sRGB format are not decoded.
Stored<float> read_texture_level(int index);

// Throws Error if the driver ran out of memory while making `what`.
void check_gl_memory(std::string_view what);

// Clears the bound framebuffer to these code values, and its alpha to 1.
void clear_to(Rgba8 color);

// A framebuffer with one colour texture. With several samples it has a depth buffer of its own too.
// Rows run bottom to top, as GL's do.
class Surface {
public:
    Surface(Size size, GLenum format, int samples = 1);

    // The same pixels as `other`, an 8-bit surface of one sample, under another 8-bit format.
    // It must outlive this one. See views_keep_their_format.
    Surface(const Surface& other, GLenum format);

    Size size() const { return size_; }
    GLenum format() const { return format_; }
    int samples() const { return samples_; }
    GLuint texture() const { return texture_; }
    bool is_view() const { return viewed_ != 0; }

    // Also sets the viewport. `depth` is a texture to test against, or 0; ignored with several samples.
    void bind(GLuint depth = 0) const;

    // Both have one sample. A view is written as the surface that it is of. Between an sRGB format and a
    // plain one, see blits_keep_srgb_codes.
    void copy_to(const Surface& destination) const;

    // Top row first, with no conversion but scaling.
    template <class Sample>
    Stored<Sample> read() const;

private:
    Size size_;
    GLenum format_;
    int samples_;
    GlFramebuffer framebuffer_;
    GLuint viewed_ = 0;  // the framebuffer of the surface whose pixels these are
    GlTexture texture_;
    std::optional<GlRenderbuffer> depth_samples_;
};

// Keeps `surface` if it already is as asked.
const Surface& ensure_surface(std::optional<Surface>& surface, Size size, GLenum format, int samples = 1);

}  // namespace fringe
