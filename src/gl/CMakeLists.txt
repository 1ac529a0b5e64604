fringe_module(gl PUBLIC fringe_scene dep::glad PRIVATE dep::glfw)

find_package(OpenGL QUIET COMPONENTS EGL)
if(TARGET OpenGL::EGL)
    target_link_libraries(fringe_gl PRIVATE OpenGL::EGL)
    target_compile_definitions(fringe_gl PRIVATE FRINGE_HAS_EGL)
endif()
