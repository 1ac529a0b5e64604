// Preloaded into Fringe, gives the real driver the faults that GL_FAULTS names. All else passes through.

#include <dlfcn.h>
#include <glad/gl.h>

#include <cstdlib>
#include <string_view>

namespace {

using Function = void (*)();
using Finder = Function (*)(const char*);

Finder real_finder = nullptr;

#define REAL(function) reinterpret_cast<decltype(glad_##function)>(real_finder(#function))

template <GLenum ignored>
void enable_all_but(GLenum capability) {
    if (capability != ignored) REAL(glEnable)(capability);
}

template <class... Arguments>
void do_nothing(Arguments...) {}

template <bool converts>
void blit_regardless(GLint x0, GLint y0, GLint x1, GLint y1, GLint to_x0, GLint to_y0, GLint to_x1,
                     GLint to_y1, GLbitfield mask, GLenum filter) {
    const bool asked = REAL(glIsEnabled)(GL_FRAMEBUFFER_SRGB) == GL_TRUE;
    (converts ? REAL(glEnable) : REAL(glDisable))(GL_FRAMEBUFFER_SRGB);
    REAL(glBlitFramebuffer)(x0, y0, x1, y1, to_x0, to_y0, to_x1, to_y1, mask, filter);
    (asked ? REAL(glEnable) : REAL(glDisable))(GL_FRAMEBUFFER_SRGB);
}

void view_as_plain(GLuint view, GLenum target, GLuint original, GLenum /*format*/, GLuint first_level,
                   GLuint levels, GLuint first_layer, GLuint layers) {
    REAL(glTextureView)(view, target, original, GL_RGBA8, first_level, levels, first_layer, layers);
}

// Mesa honours EXT_texture_sRGB_decode while it makes mips.
void average_code_values(GLenum target) {
    constexpr GLenum srgb_decode = 0x8A48;
    constexpr GLint decode = 0x8A49;
    constexpr GLint skip_decode = 0x8A4A;
    REAL(glTexParameteri)(target, srgb_decode, skip_decode);
    REAL(glGenerateMipmap)(target);
    REAL(glTexParameteri)(target, srgb_decode, decode);
}

void upload_without_srgb(GLenum target, GLint level, GLint format, GLsizei width, GLsizei height,
                         GLint border, GLenum channels, GLenum type, const void* texels) {
    if (format == GL_SRGB8_ALPHA8 && texels != nullptr) format = GL_RGBA8;
    REAL(glTexImage2D)(target, level, format, width, height, border, channels, type, texels);
}

void enable_no_float_blending(GLenum capability) {
    GLint framebuffer = 0;
    GLint type = GL_NONE;
    REAL(glGetIntegerv)(GL_DRAW_FRAMEBUFFER_BINDING, &framebuffer);
    const auto describe = REAL(glGetFramebufferAttachmentParameteriv);
    if (capability == GL_BLEND && framebuffer != 0)
        describe(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE, &type);
    if (type != GL_FLOAT) REAL(glEnable)(capability);
}

// GL leaves an integer attribute undefined unless its sign is the shader's, and all of Fringe's are signed.
void refuse_unsigned_attributes(GLuint location, GLint size, GLenum type, GLsizei stride,
                                const void* offset) {
    REAL(glVertexAttribIPointer)(location, size, type, stride, offset);
    if (type != GL_BYTE && type != GL_SHORT && type != GL_INT) std::abort();
}

void compile_no_multisampling(GLuint shader, GLsizei count, const GLchar* const* sources,
                              const GLint* lengths) {
    const GLchar* refused = "#version 330 core\n#error no multisample textures\n";
    const bool refuses = std::string_view(sources[0]).find("sampler2DMS") != std::string_view::npos;
    REAL(glShaderSource)(shader, count, refuses ? &refused : sources, lengths);
}

struct Fault {
    template <class... Arguments>
    Fault(std::string_view name, std::string_view replaced, void (*replacement)(Arguments...))
        : name(name), replaced(replaced), replacement(reinterpret_cast<Function>(replacement)) {}

    std::string_view name;
    std::string_view replaced;
    Function replacement;
};

Function find_faulty(const char* finder, const char* function) {
    static const Fault faults[] = {
        {"no-srgb-framebuffer", "glEnable", &enable_all_but<GL_FRAMEBUFFER_SRGB>},
        {"no-coverage", "glEnable", &enable_all_but<GL_SAMPLE_ALPHA_TO_COVERAGE>},
        {"no-depth-test", "glEnable", &enable_all_but<GL_DEPTH_TEST>},
        {"no-float-blending", "glEnable", &enable_no_float_blending},
        {"no-srgb-texture", "glTexImage2D", &upload_without_srgb},
        {"no-lod-bias", "glSamplerParameterf", &do_nothing<GLuint, GLenum, GLfloat>},
        {"no-multisample-shader", "glShaderSource", &compile_no_multisampling},
        {"no-drawing", "glMultiDrawArrays", &do_nothing<GLenum, const GLint*, const GLsizei*, GLsizei>},
        {"no-drawing", "glDrawElementsInstanced", &do_nothing<GLenum, GLsizei, GLenum, const void*, GLsizei>},
        {"view-ignores-format", "glTextureView", &view_as_plain},
        {"blit-never-converts", "glBlitFramebuffer", &blit_regardless<false>},
        {"blit-always-converts", "glBlitFramebuffer", &blit_regardless<true>},
        {"encoded-mips", "glGenerateMipmap", &average_code_values},
        {"strict-attributes", "glVertexAttribIPointer", &refuse_unsigned_attributes},
    };
    real_finder = reinterpret_cast<Finder>(dlsym(RTLD_NEXT, finder));
    const char* wanted = std::getenv("GL_FAULTS");
    const std::string_view names = wanted != nullptr ? wanted : "";
    for (const Fault& fault : faults) {
        if (fault.replaced == function && names.find(fault.name) != std::string_view::npos)
            return fault.replacement;
    }
    return real_finder(function);
}

}  // namespace

extern "C" Function eglGetProcAddress(const char* function) {
    return find_faulty("eglGetProcAddress", function);
}

extern "C" Function glfwGetProcAddress(const char* function) {
    return find_faulty("glfwGetProcAddress", function);
}
