# In dependency order: a folder uses only those before it.
foreach(folder base image repair pipeline probe scene gl render ui cli artwork)
    if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
        add_subdirectory(${folder})
    endif()
endforeach()

add_executable(fringe main.cpp)
target_link_libraries(fringe PRIVATE fringe_cli fringe_settings)
set_target_properties(fringe PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
