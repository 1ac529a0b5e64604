fringe_module(ui PUBLIC fringe_fix fringe_render dep::imgui PRIVATE fringe_probe dep::freetype dep::glfw dep::json)

if(NOT MSVC)
    # Only the loop over texels gains from more.
    target_compile_options(fringe_ui PRIVATE -O1)
    set_source_files_properties(model/texel_view.cpp PROPERTIES COMPILE_OPTIONS -O2)
endif()
