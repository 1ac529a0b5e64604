#include "ui/kit/window.h"

#include <glad/gl.h>

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

#include <atomic>
#include <cfloat>
#include <cmath>
#include <cstdlib>

#include "core/platform.h"
#include "core/ranges.h"
#include "gl/context.h"
#include "ui/kit/frame.h"
#include "ui/kit/imgui_backends.h"
#include "ui/kit/imgui_versions.h"
#include "ui/kit/keys.h"
#include "ui/kit/theme.h"

namespace fringe::ui {
namespace {

// By this name a desktop finds fringe.desktop, and so the window's icon.
constexpr const char* desktop_entry = "fringe";

// Something other than input calls for a frame.
std::atomic<bool> woken = false;

bool on_wayland() {
#ifdef GLFW_PLATFORM_WAYLAND
    return glfwGetPlatform() == GLFW_PLATFORM_WAYLAND;
#else
    return false;
#endif
}

[[noreturn]] void fail_to_open(std::string_view what, std::string_view advice) {
    const char* reason = nullptr;
    glfwGetError(&reason);
    fail("{} ({}). {}", what, printable(reason != nullptr ? reason : "no reason given"), advice);
}

void stop_glfw() {
#ifdef __SANITIZE_ADDRESS__
    // Now rather than at exit: unloading the GL driver makes all that its globals hold look leaked.
    __lsan_do_leak_check();
#endif
    glfwTerminate();
}

std::shared_ptr<void> start_glfw() {
    if (!init_glfw())
        fail_to_open("there is no display to open a window on",
                     "'fringe render' draws the same comparison to a PNG without a window");
    return {nullptr, [](void*) { stop_glfw(); }};
}

std::optional<float> scale_override() {
    const char* text = std::getenv("FRINGE_SCALE");
    if (text == nullptr || *text == '\0') return std::nullopt;
    return parse_in_range(text, "FRINGE_SCALE", 0.5F, 4.0F);
}

Size scaled(Size size, float factor) {
    return {static_cast<int>(std::lround(static_cast<float>(size.width) * factor)),
            static_cast<int>(std::lround(static_cast<float>(size.height) * factor))};
}

// In the platform's units. Unbounded if there is no monitor to ask.
Size work_area() {
    Size area;
    float scale = 1;
    if (GLFWmonitor* monitor = glfwGetPrimaryMonitor()) {
        glfwGetMonitorWorkarea(monitor, nullptr, nullptr, &area.width, &area.height);
        // There GLFW gives the monitor in pixels, though windows are in scaled units.
        if (on_wayland()) glfwGetMonitorContentScale(monitor, &scale, nullptr);
    }
    return area.width > 0 && area.height > 0 ? scaled(area, 1 / scale) : Size{1 << 15, 1 << 15};
}

Size within_screen(Size size) {
    const Size area = work_area();
    return {std::min(size.width, area.width), std::min(size.height, area.height)};
}

// On Windows no window manager does it: a window would keep the corner that it was given before it grew.
void centre_on_screen(GLFWwindow* window, Size size) {
    GLFWmonitor* monitor = glfwGetPrimaryMonitor();
    if (monitor == nullptr) return;
    glm::ivec2 corner;
    glm::ivec2 room;
    glm::ivec2 before;
    glm::ivec2 after;
    glfwGetMonitorWorkarea(monitor, &corner.x, &corner.y, &room.x, &room.y);
    glfwGetWindowFrameSize(window, &before.x, &before.y, &after.x, &after.y);
    room -= before + after;
    const glm::ivec2 inside(std::min(size.width, room.x), std::min(size.height, room.y));
    corner += before + (room - inside) / 2;
    glfwSetWindowSize(window, inside.x, inside.y);
    glfwSetWindowPos(window, corner.x, corner.y);
}

}  // namespace

void wake_window() {
    woken = true;
    glfwPostEmptyEvent();
}

Window::Window(Size size, bool maximized) : library_(start_glfw()) {
    hint_gl_context();
    glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
    // A pane keeps whatever alpha its blend left, which must not reach a compositor.
    glfwWindowHint(GLFW_ALPHA_BITS, 0);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, desktop_entry);
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, desktop_entry);
#ifdef GLFW_WAYLAND_APP_ID
    glfwWindowHintString(GLFW_WAYLAND_APP_ID, desktop_entry);
#endif
    // So that it keeps its apparent size on a monitor of another scale.
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, on_windows ? GLFW_TRUE : GLFW_FALSE);
    window_ = glfwCreateWindow(size.width, size.height, "Fringe", nullptr, nullptr);
    if (window_ == nullptr) fail_to_open("this display cannot open an OpenGL 3.3 window", driver_advice());
    glfwMakeContextCurrent(window_);
    start_gl(glfwGetProcAddress);
    glfwSwapInterval(1);
    const float scale = wanted_scale();

    ImGui::CreateContext();
    ImGuiIO& io = ImGui::GetIO();
    io.IniFilename = nullptr;
    io.LogFilename = nullptr;
    io.ConfigInputTextCursorBlink = false;  // or a window with a text field would never sleep
    io.ConfigDragClickToInputText = true;
    configure_imgui();
    ImGui_ImplGlfw_InitForOpenGL(window_, false);
    ImGui_ImplOpenGL3_Init("#version 330 core");
    install_callbacks();
    set_scale(scale);
    resize(scaled(size, scale));
    if (maximized) glfwMaximizeWindow(window_);
}

Window::~Window() {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplGlfw_Shutdown();
    ImGui::DestroyContext();
}

void Window::install_callbacks() {
    using Kind = Event::Kind;
    static constexpr auto self = [](GLFWwindow* w) {
        return static_cast<Window*>(glfwGetWindowUserPointer(w));
    };
    glfwSetWindowUserPointer(window_, this);
    glfwSetCursorPosCallback(window_, [](GLFWwindow* w, double x, double y) {
        self(w)->events_.push_back({.kind = Kind::move, .x = x, .y = y});
    });
    glfwSetCursorEnterCallback(window_, [](GLFWwindow* w, int entered) {
        const bool dragging = std::ranges::count(self(w)->buttons_, true) > 0;
        if (entered == GLFW_FALSE && !dragging) self(w)->events_.push_back({.kind = Kind::move, .x = -1e9});
    });
    glfwSetMouseButtonCallback(window_, [](GLFWwindow* w, int button, int action, int) {
        if (button < 3) self(w)->events_.push_back({Kind::button, button, action});
    });
    glfwSetScrollCallback(window_, [](GLFWwindow* w, double x, double y) {
        self(w)->events_.push_back({.kind = Kind::wheel, .x = x, .y = y});
    });
    glfwSetKeyCallback(window_, [](GLFWwindow* w, int key, int scancode, int action, int modifiers) {
        // A held key must not queue up more steps than frames can take.
        if (action == GLFW_REPEAT && self(w)->has_input()) return;
        self(w)->events_.push_back({Kind::key, key, action, modifiers, scancode});
    });
    glfwSetCharCallback(window_, [](GLFWwindow* w, unsigned character) {
        self(w)->events_.push_back({Kind::character, static_cast<int>(character)});
    });
    const auto wake = [](GLFWwindow*, auto...) { woken = true; };
    glfwSetWindowRefreshCallback(window_, wake);
    glfwSetFramebufferSizeCallback(window_, wake);
    glfwSetWindowContentScaleCallback(window_, wake);
    glfwSetWindowFocusCallback(window_, wake);
    glfwSetWindowIconifyCallback(window_, wake);
    glfwSetWindowMaximizeCallback(window_, wake);
    glfwSetDropCallback(window_, [](GLFWwindow* w, int count, const char** names) {
        woken = true;
        for (const char* name : std::span(names, count)) {
            self(w)->dropped_.emplace_back(reinterpret_cast<const char8_t*>(name));
        }
    });
}

float Window::pixels_per_unit() const {
    int width = 0;
    glfwGetWindowSize(window_, &width, nullptr);
    return width > 0 && pixels().width > 0 ? static_cast<float>(pixels().width) / static_cast<float>(width)
                                           : 1;
}

float Window::content_scale() const {
    float scale = 1;
    glfwGetWindowContentScale(window_, &scale, nullptr);
    return scale;
}

// No larger than lets the smallest layout fit the screen.
float Window::wanted_scale() const {
    const Size room = scaled(work_area(), pixels_per_unit());
    const float fits = std::min(static_cast<float>(room.width) / least_window_size.width,
                                static_cast<float>(room.height) / least_window_size.height);
    return scale_override().value_or(std::clamp(std::min(content_scale(), fits), 1.0F, 4.0F));
}

void Window::set_scale(float scale) {
    scale_ = scale;
    content_scale_ = content_scale();
    apply_theme(scale);
    const Size least = within_screen(scaled(least_window_size, scale / pixels_per_unit()));
    glfwSetWindowSizeLimits(window_, least.width, least.height, GLFW_DONT_CARE, GLFW_DONT_CARE);
}

void Window::set_visible(bool visible) {
    visible ? glfwShowWindow(window_) : glfwHideWindow(window_);
}

void Window::set_icon(const Image8& icon) {
    if (on_wayland()) return;  // where only the desktop entry can give one
    const GLFWimage image{icon.width(), icon.height(), const_cast<unsigned char*>(&icon.at(0, 0).r)};
    glfwSetWindowIcon(window_, 1, &image);
}

void Window::set_title(const std::string& title) {
    if (std::exchange(title_, title) != title) glfwSetWindowTitle(window_, title.c_str());
}

void Window::resize(Size pixels) {
    const Size least = scaled(least_window_size, scale_);
    pixels = {std::max(pixels.width, least.width), std::max(pixels.height, least.height)};
    const Size size = within_screen(scaled(pixels, 1 / pixels_per_unit()));
    glfwSetWindowSize(window_, size.width, size.height);
    if (on_windows) centre_on_screen(window_, size);
}

void Window::close() {
    glfwSetWindowShouldClose(window_, GLFW_TRUE);
}

bool Window::closing() const {
    return glfwWindowShouldClose(window_) != GLFW_FALSE;
}

bool Window::maximized() const {
    return glfwGetWindowAttrib(window_, GLFW_MAXIMIZED) != GLFW_FALSE;
}

bool Window::minimized() const {
    return glfwGetWindowAttrib(window_, GLFW_ICONIFIED) != GLFW_FALSE || pixels().width <= 0;
}

Size Window::pixels() const {
    Size size;
    glfwGetFramebufferSize(window_, &size.width, &size.height);
    return size;
}

Size Window::unscaled_size() const {
    return scaled(pixels(), 1 / scale_);
}

void Window::wait(std::optional<double> until) {
    glfwPollEvents();
    // GLFW returns for any message at all, and a Wayland compositor answers every frame with some.
    while (!woken.exchange(false) && !has_input() && !closing()) {
        const double seconds = until ? *until - now() : 0;
        if (until && seconds <= 0) return;
        until ? glfwWaitEventsTimeout(seconds) : glfwWaitEvents();
    }
}

// ImGui sees one state a frame, so a click or a keystroke shorter than a slow frame would be lost, or
// land where the pointer went next. Events are therefore let through up to each one that matters.
void Window::replay_events(FrameInput& input) {
    using Kind = Event::Kind;
    bool moved = false;
    bool typed = false;
    while (has_input()) {
        const Event event = events_.front();
        const bool pressed = event.action != GLFW_RELEASE;
        const bool prints =
            event.code < GLFW_KEY_ESCAPE && (event.modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER)) == 0;
        const bool is_command =
            event.kind == Kind::key && pressed && !(prints && ImGui::GetIO().WantTextInput);
        if ((event.kind == Kind::button && (moved || typed)) || (is_command && typed)) return;
        events_.pop_front();
        if (!pressed && event.kind != Kind::move && event.kind != Kind::character) ++releases_;
        switch (event.kind) {
            case Kind::move:
                pointer_ = {event.x, event.y};
                moved = true;
                break;
            case Kind::button: buttons_[event.code] = pressed; return;
            case Kind::wheel: ImGui_ImplGlfw_ScrollCallback(window_, event.x, event.y); break;
            case Kind::character:
                ImGui_ImplGlfw_CharCallback(window_, event.code);
                input.shortcuts.push_back(character_name(event.code));
                typed = true;
                break;
            case Kind::key:
                if (pressed) keys_.insert(event.code);
                if (!pressed) keys_.erase(event.code);
                ImGui_ImplGlfw_KeyCallback(window_, event.code, event.scancode, event.action,
                                           event.modifiers);
                if (is_command) input.shortcuts.push_back(key_name(event.code, event.modifiers));
                if (is_command || (!pressed && !prints)) return;
                break;
        }
    }
}

FrameInput Window::begin_frame() {
    if (content_scale() != content_scale_) set_scale(wanted_scale());
    FrameInput input{.dropped = std::exchange(dropped_, {})};
    if (has_input()) request_frame();  // ImGui shows some results a frame late
    replay_events(input);
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplGlfw_NewFrame();

    ImGuiIO& io = ImGui::GetIO();
    const Size size = pixels();
    io.DisplaySize = {static_cast<float>(size.width), static_cast<float>(size.height)};
    io.DisplayFramebufferScale = {1, 1};
    // Time asleep must not count towards a key's repeat.
    if (!input.shortcuts.empty()) io.DeltaTime = std::min(io.DeltaTime, 0.1F);
    const glm::vec2 pointer =
        pointer_.x < -1e8 ? glm::vec2(-FLT_MAX) : glm::vec2(pointer_) * pixels_per_unit();
    const auto held = [&](int left, int right) { return keys_.contains(left) || keys_.contains(right); };
    give_input({.pointer = {pointer.x, pointer.y},
                .buttons = buttons_,
                .control = held(GLFW_KEY_LEFT_CONTROL, GLFW_KEY_RIGHT_CONTROL),
                .shift = held(GLFW_KEY_LEFT_SHIFT, GLFW_KEY_RIGHT_SHIFT),
                .alt = held(GLFW_KEY_LEFT_ALT, GLFW_KEY_RIGHT_ALT),
                .super = held(GLFW_KEY_LEFT_SUPER, GLFW_KEY_RIGHT_SUPER)});
    ImGui::NewFrame();
    return input;
}

void Window::end_frame(const std::function<void()>& underlay) {
    ImGui::Render();
    underlay();
    // ImGui puts back the program that it finds, which may be a deleted one that lives only while in use.
    glUseProgram(0);
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
    glfwSwapBuffers(window_);
}

GLFWwindow* Window::make_hidden_context() {
    GLFWwindow* hidden = glfwCreateWindow(1, 1, "Fringe", nullptr, nullptr);
    glfwMakeContextCurrent(window_);
    return hidden;
}

}  // namespace fringe::ui
