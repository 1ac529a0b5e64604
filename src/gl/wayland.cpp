#include "gl/wayland.h"

#include <cstdlib>
#include <string_view>

#include "core/terminal.h"

#ifdef FRINGE_HAS_WAYLAND
#include <wayland-client.h>
#endif

namespace fringe {
namespace {

// GLFW 3.4 crashes as it starts if there is none, as under a headless compositor (GLFW issue 2517).
bool lacks_seat() {
    bool lacks = false;
#ifdef FRINGE_HAS_WAYLAND
    // A connection that was handed down can be taken up only once.
    wl_display* display = std::getenv("WAYLAND_SOCKET") == nullptr ? wl_display_connect(nullptr) : nullptr;
    if (display == nullptr) return false;
    const auto announce = [](void* result, wl_registry*, std::uint32_t, const char* kind, std::uint32_t) {
        if (std::string_view(kind) == "wl_seat") *static_cast<bool*>(result) = false;
    };
    const wl_registry_listener listener{announce, [](void*, wl_registry*, std::uint32_t) {}};
    lacks = true;
    wl_registry* registry = wl_display_get_registry(display);
    wl_registry_add_listener(registry, &listener, &lacks);
    wl_display_roundtrip(display);
    wl_registry_destroy(registry);
    wl_display_disconnect(display);
#endif
    return lacks;
}

}  // namespace

bool offers_wayland() {
    const char* name = std::getenv("WAYLAND_DISPLAY");
    if (name == nullptr || *name == '\0') return false;
    if (!lacks_seat()) return true;
    write_error_stream(
        "note: the Wayland compositor has no seat, which GLFW needs, so X11 is tried instead\n");
    return false;
}

}  // namespace fringe
