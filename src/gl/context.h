// OpenGL 3.3 core contexts. A window makes its own with GLFW and then calls start_gl.
#pragma once

#include <memory>

namespace fringe {

using GlFunction = void (*)();

// Call once on each new context while it is current. Throws Error if it is older than 3.3.
void start_gl(GlFunction (*find_function)(const char*));

// What to do on this system when there is no OpenGL 3.3, as sentences without the last full stop.
const char* driver_advice();

// glfwInit, on the display that the environment names. False if there is none.
bool init_glfw();

// Sets GLFW's window hints for the context that Fringe needs.
void hint_gl_context();

// A context that shows nothing, current on the thread that made it: surfaceless EGL or a hidden window.
class HeadlessContext {
public:
    enum class Prefer { no_display, window };

    explicit HeadlessContext(Prefer prefer = Prefer::no_display);  // throws Error
    HeadlessContext(const HeadlessContext&) = delete;
    HeadlessContext& operator=(const HeadlessContext&) = delete;

    bool is_window() const { return is_window_; }

private:
    std::shared_ptr<void> platform_context_;
    bool is_window_ = true;
};

}  // namespace fringe
