// The GLFW window with ImGui in it. ImGui works in device pixels here, whatever the platform's units are.
#pragma once

#include <array>
#include <deque>
#include <functional>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "core/files.h"
#include "document/scene.h"

struct GLFWwindow;

namespace fringe::ui {

// At 100% scale.
inline constexpr Size least_window_size{1024, 640};

struct FrameInput {
    std::vector<std::string> shortcuts;  // "Ctrl+O", "F", "?"
    std::vector<Path> dropped;
};

// Any thread may call this to have a frame drawn.
void wake_window();

class Window {
public:
    // `size` is at 100% scale. The window starts hidden. Throws Error.
    Window(Size size, bool maximized);
    ~Window();
    Window(const Window&) = delete;
    Window& operator=(const Window&) = delete;

    void set_visible(bool visible);
    void set_icon(const Image8& icon);
    void set_title(const std::string& title);
    void resize(Size pixels);
    void close();
    bool closing() const;
    bool maximized() const;
    bool minimized() const;
    Size pixels() const;
    Size unscaled_size() const;

    // Sleeps until an event comes, or the time `until`. Returns at once if input is waiting.
    void wait(std::optional<double> until);
    bool has_input() const { return !events_.empty(); }

    // Keys and buttons let go, and turns of the wheel, that frames have seen so far.
    int releases() const { return releases_; }

    FrameInput begin_frame();
    // `underlay` paints what lies beneath ImGui.
    void end_frame(const std::function<void()>& underlay);

    // A context for another thread. Null, or gone with the window.
    GLFWwindow* make_hidden_context();

private:
    struct Event {
        enum class Kind { move, button, wheel, key, character } kind{};
        int code = 0;
        int action = 0;
        int modifiers = 0;
        int scancode = 0;
        double x = 0;
        double y = 0;
    };

    void install_callbacks();
    float content_scale() const;
    float wanted_scale() const;
    float pixels_per_unit() const;
    void set_scale(float scale);
    void replay_events(FrameInput& input);

    std::shared_ptr<void> library_;
    GLFWwindow* window_ = nullptr;
    float content_scale_ = 0;
    float scale_ = 0;
    int releases_ = 0;
    std::string title_;
    std::deque<Event> events_;
    std::vector<Path> dropped_;
    glm::dvec2 pointer_{-1e9};
    std::array<bool, 3> buttons_{};
    std::set<int> keys_;  // held down
};

}  // namespace fringe::ui
