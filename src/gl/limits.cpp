#include "gl/limits.h"

#include <algorithm>
#include <array>

#include "gl/handles.h"

namespace fringe {
namespace {

std::string driver_text(GLenum name) {
    const GLubyte* text = glGetString(name);
    return text != nullptr ? reinterpret_cast<const char*>(text) : "unknown";
}

int integer_limit(GLenum name) {
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

float float_limit(GLenum name) {
    GLfloat value = 0;
    glGetFloatv(name, &value);
    return value;
}

bool gives_exactly(int samples) {
    if (samples > std::min(integer_limit(GL_MAX_SAMPLES), integer_limit(GL_MAX_COLOR_TEXTURE_SAMPLES)))
        return false;
    const GlTexture trial;
    glBindTexture(GL_TEXTURE_2D_MULTISAMPLE, trial);
    glTexImage2DMultisample(GL_TEXTURE_2D_MULTISAMPLE, samples, GL_RGBA8, 1, 1, GL_TRUE);
    GLint given = 0;
    glGetTexLevelParameteriv(GL_TEXTURE_2D_MULTISAMPLE, 0, GL_TEXTURE_SAMPLES, &given);
    return given == samples;
}

bool has_extension(std::string_view name) {
    const int count = integer_limit(GL_NUM_EXTENSIONS);
    for (int index = 0; index < count; ++index) {
        if (reinterpret_cast<const char*>(glGetStringi(GL_EXTENSIONS, index)) == name) return true;
    }
    return false;
}

}  // namespace

GlLimits query_limits() {
    GlLimits limits;
    limits.renderer = driver_text(GL_RENDERER);
    limits.vendor = driver_text(GL_VENDOR);
    limits.gl_version = driver_text(GL_VERSION);
    limits.glsl_version = driver_text(GL_SHADING_LANGUAGE_VERSION);
    limits.max_texture_side = integer_limit(GL_MAX_TEXTURE_SIZE);
    std::array<GLint, 2> viewport{};
    glGetIntegerv(GL_MAX_VIEWPORT_DIMS, viewport.data());
    limits.max_target_side = std::min(
        {limits.max_texture_side, integer_limit(GL_MAX_RENDERBUFFER_SIZE), viewport[0], viewport[1]});
    if (GLAD_GL_EXT_texture_filter_anisotropic || GLAD_GL_ARB_texture_filter_anisotropic) {
        limits.max_aniso = static_cast<int>(float_limit(GL_MAX_TEXTURE_MAX_ANISOTROPY));
    }
    limits.max_lod_bias = float_limit(GL_MAX_TEXTURE_LOD_BIAS);
    limits.s3tc = GLAD_GL_EXT_texture_compression_s3tc != 0;
    limits.bptc = has_extension("GL_ARB_texture_compression_bptc");
    limits.sample_counts = {1};
    for (const int samples : {2, 4, 8}) {
        if (gives_exactly(samples)) limits.sample_counts.push_back(samples);
    }
    return limits;
}

}  // namespace fringe
