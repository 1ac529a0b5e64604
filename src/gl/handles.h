// Owners of GL objects. Each must die while the context that made it is current.
#pragma once

#include <glad/gl.h>

#include <utility>

namespace fringe {

enum class GlKind { texture, sampler, buffer, vertex_array, framebuffer, renderbuffer, program };

GLuint create_gl_object(GlKind kind);
void delete_gl_object(GlKind kind, GLuint name);

// How many objects all handles hold, for finding leaks.
int live_gl_objects();

template <GlKind kind>
class GlHandle {
public:
    GlHandle() : name_(create_gl_object(kind)) {}
    ~GlHandle() {
        if (name_ != 0) delete_gl_object(kind, name_);
    }
    GlHandle(GlHandle&& other) noexcept : name_(std::exchange(other.name_, 0)) {}
    GlHandle& operator=(GlHandle&& other) noexcept {
        std::swap(name_, other.name_);
        return *this;
    }

    operator GLuint() const { return name_; }

private:
    GLuint name_;
};

using GlTexture = GlHandle<GlKind::texture>;
using GlSampler = GlHandle<GlKind::sampler>;
using GlBuffer = GlHandle<GlKind::buffer>;
using GlVertexArray = GlHandle<GlKind::vertex_array>;
using GlFramebuffer = GlHandle<GlKind::framebuffer>;
using GlRenderbuffer = GlHandle<GlKind::renderbuffer>;

inline void set_enabled(GLenum capability, bool enabled) {
    (enabled ? glEnable : glDisable)(capability);
}

}  // namespace fringe
