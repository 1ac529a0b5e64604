# Builds LIBRARY from SOURCE, for the libraries that have no CMake build of their own, or none that is static.
cmake_minimum_required(VERSION 3.25)
project(${LIBRARY} C CXX)

add_library(${LIBRARY} STATIC)
set(package ${LIBRARY})
if(LIBRARY STREQUAL deflate)
    set(sources lib/*.c lib/x86/*.c)
    set(headers libdeflate.h)
    set(package libdeflate)
elseif(LIBRARY STREQUAL gif)
    set(sources dgif_lib.c gif_err.c gif_hash.c gifalloc.c openbsd-reallocarray.c)
    set(headers gif_lib.h)
elseif(LIBRARY STREQUAL lcms2)
    set(sources src/*.c)
    set(headers include/*.h)
elseif(LIBRARY STREQUAL squish)
    set(sources *.cpp)
    set(headers squish.h)
    set(package libsquish)
    # As on Debian, so that both choose the same end points.
    target_compile_definitions(squish PRIVATE SQUISH_USE_SSE=2)
elseif(LIBRARY STREQUAL imgui)
    set(sources *.cpp backends/imgui_impl_glfw.cpp backends/imgui_impl_opengl3.cpp misc/freetype/*.cpp misc/cpp/*.cpp)
    set(headers *.h backends/*.h misc/freetype/*.h misc/cpp/*.h)
    target_include_directories(imgui PRIVATE ${WINDOWS_PREFIX}/include/freetype2 ${WINDOWS_PREFIX}/include/stb)
endif()

foreach(patterns sources headers)
    list(TRANSFORM ${patterns} PREPEND ${SOURCE}/)
    file(GLOB ${patterns} ${${patterns}})
endforeach()
target_sources(${LIBRARY} PRIVATE ${sources})
target_include_directories(${LIBRARY} PRIVATE ${SOURCE} ${SOURCE}/include ${WINDOWS_PREFIX}/include)

file(STRINGS ${SOURCE}/debian/changelog heading LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+(\\.[0-9]+)+" version "${heading}")
file(CONFIGURE OUTPUT ${package}.pc CONTENT [[
prefix=${pcfiledir}/../..
Name: @LIBRARY@
Description: Static, for Windows
Version: @version@
Libs: -L${prefix}/lib -l@LIBRARY@
Cflags: -I${prefix}/include
]] @ONLY)
install(TARGETS ${LIBRARY})
install(FILES ${headers} TYPE INCLUDE)
install(FILES ${PROJECT_BINARY_DIR}/${package}.pc DESTINATION lib/pkgconfig)
