set(dependencies fringe_probe dep::imgui dep::freetype dep::glfw dep::json)
fringe_module(ui PUBLIC fringe_render PRIVATE ${dependencies})

# These are many small files over the same large headers, so each folder compiles as one unit, in a third
# of the time. Private names must therefore differ within a folder.
set_target_properties(fringe_ui PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(folder . kit model panels)
    file(GLOB sources ${folder}/*.cpp)
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
endforeach()
set_source_files_properties(model/texel_view.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(NOT MSVC)
    # Only the loop over texels gains from more.
    target_compile_options(fringe_ui PRIVATE -O1)
    set_source_files_properties(model/texel_view.cpp PROPERTIES COMPILE_OPTIONS -O2)
endif()

# Never built. It gives editors and clang-tidy a compile command for each file.
get_target_property(sources fringe_ui SOURCES)
add_library(fringe_ui_files OBJECT EXCLUDE_FROM_ALL ${sources})
target_link_libraries(fringe_ui_files PRIVATE fringe_render ${dependencies} fringe_settings)
