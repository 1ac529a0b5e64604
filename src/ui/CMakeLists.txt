fringe_module(ui PUBLIC fringe_render PRIVATE fringe_probe dep::imgui dep::freetype dep::glfw dep::json)

# Widget code gains nothing from more, and builds in half the time.
if(NOT MSVC)
    file(GLOB widget_sources CONFIGURE_DEPENDS *.cpp kit/*.cpp panels/*.cpp)
    set_source_files_properties(${widget_sources} PROPERTIES COMPILE_OPTIONS -O1)
endif()
