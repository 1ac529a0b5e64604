#pragma once

namespace fringe {

// Whether GLFW should be let try Wayland: the environment names a compositor, and that has a seat.
bool offers_wayland();

}  // namespace fringe
