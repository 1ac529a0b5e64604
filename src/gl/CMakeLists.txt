fringe_module(gl PUBLIC fringe_core dep::glm dep::glad PRIVATE dep::glfw)

# Not through FindOpenGL, which gives up on EGL unless the GL development files are there as well.
find_path(EGL_INCLUDE_DIR EGL/egl.h)
find_library(EGL_LIBRARY EGL)
if(EGL_INCLUDE_DIR AND EGL_LIBRARY)
    target_include_directories(fringe_gl SYSTEM PRIVATE ${EGL_INCLUDE_DIR})
    target_link_libraries(fringe_gl PRIVATE ${EGL_LIBRARY})
    target_compile_definitions(fringe_gl PRIVATE FRINGE_HAS_EGL)
elseif(LINUX)
    message(FATAL_ERROR "EGL was not found, and Fringe needs it to draw with no display. On Debian, scripts/run installs it.")
endif()

# Only to look for a seat before GLFW starts.
find_path(WAYLAND_INCLUDE_DIR wayland-client.h)
find_library(WAYLAND_LIBRARY wayland-client)
if(WAYLAND_INCLUDE_DIR AND WAYLAND_LIBRARY)
    target_include_directories(fringe_gl SYSTEM PRIVATE ${WAYLAND_INCLUDE_DIR})
    target_link_libraries(fringe_gl PRIVATE ${WAYLAND_LIBRARY})
    target_compile_definitions(fringe_gl PRIVATE FRINGE_HAS_WAYLAND)
endif()
