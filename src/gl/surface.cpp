#include "gl/surface.h"

#include <algorithm>

#include "core/error.h"

namespace fringe {
namespace {

constexpr int table_width = 2048;

void allocate(GLuint texture, Size size, GLenum format) {
    glBindTexture(GL_TEXTURE_2D, texture);
    if (has_texture_views()) {
        glTexStorage2D(GL_TEXTURE_2D, 1, format, size.width, size.height);
    } else {
        const bool is_depth = format == GL_DEPTH_COMPONENT24 || format == GL_DEPTH_COMPONENT32F;
        glTexImage2D(GL_TEXTURE_2D, 0, static_cast<GLint>(format), size.width, size.height, 0,
                     is_depth ? GL_DEPTH_COMPONENT : GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
    }
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 0);
}

}  // namespace

GlTexture make_table_texture(std::vector<RgbaF> entries) {
    const std::size_t rows = entries.size() / table_width + 1;
    entries.resize(rows * table_width);
    GlTexture texture = make_target_texture({table_width, static_cast<int>(rows)}, GL_RGBA32F);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, table_width, static_cast<GLsizei>(rows), GL_RGBA, GL_FLOAT,
                    entries.data());
    check_gl_memory("the rectangles of an atlas");
    return texture;
}

GlTexture make_target_texture(Size size, GLenum format) {
    GlTexture texture;
    allocate(texture, size, format);
    return texture;
}

Stored<float> read_texture_level(int index) {
    Size size;
    glGetTexLevelParameteriv(GL_TEXTURE_2D, index, GL_TEXTURE_WIDTH, &size.width);
    glGetTexLevelParameteriv(GL_TEXTURE_2D, index, GL_TEXTURE_HEIGHT, &size.height);
    if (size.area() == 0) fail("the graphics driver made no mip level {}", index);
    Stored<float> level(size.width, size.height);
    // Mesa 22's llvmpipe may otherwise read a level that glGenerateMipmap is still drawing.
    glFinish();
    glGetTexImage(GL_TEXTURE_2D, index, GL_RGBA, GL_FLOAT, level.texels().data());
    return level;
}

void clear_to(Rgba8 color) {
    glClearColor(to_unit(color.r), to_unit(color.g), to_unit(color.b), 1);
    glClear(GL_COLOR_BUFFER_BIT);
}

void check_gl_memory(std::string_view what) {
    const GLenum error = glGetError();
    if (error == GL_OUT_OF_MEMORY) fail("the graphics driver has no memory for {}", what);
    if (error != GL_NO_ERROR) fail("the graphics driver refused {} (OpenGL error {:#06x})", what, error);
}

Surface::Surface(Size size, GLenum format, int samples) : size_(size), format_(format), samples_(samples) {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
    if (samples > 1) {
        glBindTexture(GL_TEXTURE_2D_MULTISAMPLE, texture_);
        // Beside a renderbuffer, the samples' places must be fixed.
        glTexImage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, samples, format, size.width, size.height, GL_TRUE);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D_MULTISAMPLE, texture_, 0);
        glBindRenderbuffer(GL_RENDERBUFFER, depth_samples_.emplace());
        glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, GL_DEPTH_COMPONENT24, size.width,
                                         size.height);
        glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, *depth_samples_);
    } else {
        allocate(texture_, size, format);
        glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture_, 0);
    }
    const std::string what = fmt::format("a {}x{} pane", size.width, size.height);
    check_gl_memory(what);
    if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
        fail("the graphics driver cannot draw into {} of format {:#06x} with msaa={}", what, format, samples);
    }
}

Surface::Surface(const Surface& other, GLenum format)
    : size_(other.size_), format_(format), samples_(1), viewed_(other.framebuffer_) {
    glTextureView(texture_, GL_TEXTURE_2D, other.texture_, format, 0, 1, 0, 1);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture_, 0);
}

void Surface::bind(GLuint depth) const {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer_);
    if (samples_ == 1) glFramebufferTexture2D(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_TEXTURE_2D, depth, 0);
    glViewport(0, 0, size_.width, size_.height);
}

void Surface::copy_to(const Surface& destination) const {
    glDisable(GL_FRAMEBUFFER_SRGB);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer_);
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER,
                      destination.is_view() ? destination.viewed_ : destination.framebuffer_);
    glBlitFramebuffer(0, 0, size_.width, size_.height, 0, 0, size_.width, size_.height, GL_COLOR_BUFFER_BIT,
                      GL_NEAREST);
}

template <class Sample>
Stored<Sample> Surface::read() const {
    Stored<Sample> pixels(size_.width, size_.height);
    glDisable(GL_FRAMEBUFFER_SRGB);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, framebuffer_);
    glReadPixels(0, 0, size_.width, size_.height, GL_RGBA,
                 std::is_floating_point_v<Sample> ? GL_FLOAT : GL_UNSIGNED_BYTE, pixels.texels().data());
    for (int y = 0; y < size_.height / 2; ++y)
        std::ranges::swap_ranges(pixels.row(y), pixels.row(size_.height - 1 - y));
    return pixels;
}

template Stored<std::uint8_t> Surface::read() const;
template Stored<float> Surface::read() const;

const Surface& ensure_surface(std::optional<Surface>& surface, Size size, GLenum format, int samples) {
    if (surface && surface->size() == size && surface->format() == format && surface->samples() == samples)
        return *surface;
    return surface.emplace(size, format, samples);
}

}  // namespace fringe
