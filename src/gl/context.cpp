#include "gl/context.h"

#include <glad/gl.h>

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>
#ifdef FRINGE_HAS_EGL
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#endif

#include <array>
#include <cstdio>
#include <cstdlib>
#include <mutex>

#include "core/error.h"
#include "gl/wayland.h"

namespace fringe {
namespace {

// Contexts then have debug output, and any GL error ends the program.
bool gl_debug_requested() {
    const char* value = std::getenv("FRINGE_GL_DEBUG");
    return value != nullptr && *value != '\0' && *value != '0';
}

void GLAD_API_PTR stop_on_error(GLenum source, GLenum type, GLuint, GLenum, GLsizei, const GLchar* message,
                                const void*) {
    // Compile errors are thrown with their log instead.
    if (source == GL_DEBUG_SOURCE_SHADER_COMPILER) return;
    if (type != GL_DEBUG_TYPE_ERROR && type != GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR) return;
    std::fprintf(stderr, "fringe: OpenGL error: %s\n", message);
    std::abort();
}

#ifdef FRINGE_HAS_EGL
std::shared_ptr<void> make_egl_context(EGLDisplay display) {
    if (display == EGL_NO_DISPLAY || !eglInitialize(display, nullptr, nullptr)) return nullptr;
    const std::array<EGLint, 9> attributes{EGL_CONTEXT_MAJOR_VERSION,
                                           3,
                                           EGL_CONTEXT_MINOR_VERSION,
                                           3,
                                           EGL_CONTEXT_OPENGL_PROFILE_MASK,
                                           EGL_CONTEXT_OPENGL_CORE_PROFILE_BIT,
                                           EGL_CONTEXT_OPENGL_DEBUG,
                                           gl_debug_requested() ? EGL_TRUE : EGL_FALSE,
                                           EGL_NONE};
    eglBindAPI(EGL_OPENGL_API);
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, attributes.data());
    if (context == EGL_NO_CONTEXT) return nullptr;
    std::shared_ptr<void> owner(context, [display](EGLContext finished) {
        eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
        eglDestroyContext(display, finished);
    });
    if (!eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context)) return nullptr;
    start_gl(eglGetProcAddress);
    return owner;
}

std::shared_ptr<void> make_egl_context() {
    auto context =
        make_egl_context(eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY, nullptr));
    // Drivers other than Mesa have no surfaceless platform, but offer a default display without X.
    return context ? context : make_egl_context(eglGetDisplay(EGL_DEFAULT_DISPLAY));
}
#endif

std::shared_ptr<void> make_hidden_window() {
    if (!init_glfw()) return nullptr;
    hint_gl_context();
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    GLFWwindow* window = glfwCreateWindow(1, 1, "Fringe", nullptr, nullptr);
    if (window == nullptr) return nullptr;
    std::shared_ptr<GLFWwindow> owner(window, glfwDestroyWindow);
    glfwMakeContextCurrent(window);
    start_gl(glfwGetProcAddress);
    return owner;
}

}  // namespace

const char* driver_advice() {
#if defined(_WIN32)
    return "Update the graphics driver. Remote Desktop and virtual machines often lack OpenGL 3.3";
#elif defined(__APPLE__)
    return "Run Fringe in a desktop session. Remote logins and virtual machines often lack OpenGL 3.3";
#else
    return "Without a graphics card, install Mesa's software driver (Debian: libegl-mesa0 and "
           "libgl1-mesa-dri)";
#endif
}

bool init_glfw() {
    // Files named on the command line are relative to where the user is, not to a macOS bundle.
    glfwInitHint(GLFW_COCOA_CHDIR_RESOURCES, GLFW_FALSE);
#ifdef GLFW_PLATFORM_X11
    // Or GLFW tries Wayland all the same, which prints an error or finds a desktop that was not asked for.
    if (glfwPlatformSupported(GLFW_PLATFORM_X11) == GLFW_TRUE && !offers_wayland())
        glfwInitHint(GLFW_PLATFORM, GLFW_PLATFORM_X11);
#endif
    return glfwInit() == GLFW_TRUE;
}

void start_gl(GlFunction (*find_function)(const char*)) {
    // Once only: another thread may already be calling through these pointers.
    static std::once_flag loaded;
    std::call_once(loaded, [&] {
        gladLoadGL(find_function);
        if (!GLAD_GL_VERSION_3_3) fail("the graphics driver does not offer OpenGL 3.3. {}", driver_advice());
    });
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    // On by default, and a driver that honours it would add noise to every measurement.
    glDisable(GL_DITHER);
    if (gl_debug_requested() && GLAD_GL_KHR_debug) {
        glEnable(GL_DEBUG_OUTPUT);
        glEnable(GL_DEBUG_OUTPUT_SYNCHRONOUS);
        glDebugMessageCallback(stop_on_error, nullptr);
    }
}

void hint_gl_context() {
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    glfwWindowHint(GLFW_OPENGL_DEBUG_CONTEXT, gl_debug_requested() ? GLFW_TRUE : GLFW_FALSE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
}

HeadlessContext::HeadlessContext(Prefer prefer) {
    if (prefer == Prefer::window) platform_context_ = make_hidden_window();
    if (platform_context_) return;
#ifdef FRINGE_HAS_EGL
    platform_context_ = make_egl_context();
    is_window_ = !platform_context_;
#endif
    if (!platform_context_) platform_context_ = make_hidden_window();
    if (!platform_context_) fail("cannot start OpenGL 3.3. {}", driver_advice());
}

}  // namespace fringe
