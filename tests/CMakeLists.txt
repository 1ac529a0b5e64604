find_package(GTest REQUIRED)
include(GoogleTest)

# Test bodies gain nothing from more, and build in half the time.
if(NOT MSVC)
    add_compile_options(-O1)
endif()

# tests/NAME/*_test.cpp, with any *_model.cpp that they check against, becomes NAME_tests, linked with src/NAME.
foreach(module core codecs repair texture check fix pipeline probe document world gl render ui)
    file(GLOB sources CONFIGURE_DEPENDS ${module}/*_test.cpp ${module}/*_model.cpp ${module}/${this_system}/*_test.cpp)
    if(sources)
        add_executable(${module}_tests ${sources})
        target_include_directories(${module}_tests PRIVATE .)
        target_compile_definitions(${module}_tests PRIVATE FRINGE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
        target_link_libraries(${module}_tests PRIVATE fringe_${module} fringe_settings GTest::gtest_main)
        if(NOT CMAKE_CROSSCOMPILING)
            gtest_discover_tests(${module}_tests TEST_PREFIX ${module}. DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60)
        endif()
    endif()
endforeach()

target_link_libraries(texture_tests PRIVATE dep::imath)

# Again as a driver with nothing past OpenGL 3.3 would run them. Drivers other than Mesa ignore these.
add_test(NAME render.plain_gl33 COMMAND render_tests --gtest_filter=Pixels.*:*Background*)
set_tests_properties(render.plain_gl33 PROPERTIES ENVIRONMENT
    "MESA_GL_VERSION_OVERRIDE=3.3;MESA_GLSL_VERSION_OVERRIDE=330;MESA_EXTENSION_OVERRIDE=-GL_ARB_texture_view")

# Preloaded, it gives the real driver a fault.
if(LINUX)
    add_library(faulty_driver MODULE render/faulty_driver.cpp)
    target_link_libraries(faulty_driver PRIVATE dep::glad fringe_settings ${CMAKE_DL_LIBS})
    set_target_properties(faulty_driver PROPERTIES PREFIX "" LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()

# Shows the Python tests exactly what the readers return.
add_executable(inspect_image codecs/inspect_image.cpp)
target_link_libraries(inspect_image PRIVATE fringe_codecs fringe_settings)
set_target_properties(inspect_image PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_executable(inspect_model model/inspect_model.cpp)
target_link_libraries(inspect_model PRIVATE fringe_model fringe_settings dep::json)
set_target_properties(inspect_model PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Tests of the built program are in Python, where Pillow and NumPy give a second opinion on its files.
# The system's interpreter comes first because it is the one that sees packaged modules.
find_program(FRINGE_TEST_PYTHON NAMES python3 python HINTS /usr/bin REQUIRED)
file(GLOB scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*.py */${this_system}/test_*.py)
foreach(script IN LISTS scripts)
    add_test(NAME ${script} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}
        COMMAND ${FRINGE_TEST_PYTHON} -B -m pytest -q -rfEs -p no:cacheprovider
            -o empty_parameter_set_mark=fail_at_collect --skip-status 77 ${script})
    set_tests_properties(${script} PROPERTIES ENVIRONMENT FRINGE=$<TARGET_FILE:fringe> SKIP_RETURN_CODE 77)
endforeach()

if(WINDOWS_PREFIX)
    include(packaging/windows/under_wine.cmake)
endif()
