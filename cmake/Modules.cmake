# Compiler settings, and the one way a folder of src/ becomes a target.

if(FRINGE_SANITIZE)
    add_compile_options(-O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
    add_link_options(-fsanitize=address,undefined)
endif()
if(FRINGE_FUZZ)
    add_compile_options(-fsanitize=fuzzer-no-link)
endif()

add_library(fringe_settings INTERFACE)
if(MSVC)
    target_compile_options(fringe_settings INTERFACE /W4 /utf-8 $<$<BOOL:${FRINGE_WERROR}>:/WX>)
else()
    # Nothing reads errno or floating-point traps after maths, and promising so lets loops vectorise.
    target_compile_options(fringe_settings INTERFACE -Wall -Wextra -Wconversion -Wno-sign-conversion
        -Wno-missing-field-initializers -fno-math-errno -fno-trapping-math
        $<$<BOOL:${FRINGE_WERROR}>:-Werror>)
    # GCC 12 reports impossible overlaps inside std::string's operator+ (GCC bug 105329).
    target_compile_options(fringe_settings INTERFACE $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
endif()

set(this_system posix)
set(other_system windows)
if(WIN32)
    set(this_system windows)
    set(other_system posix)
    target_compile_definitions(fringe_settings INTERFACE NOMINMAX UNICODE _WIN32_WINNT=0x0A00)
endif()

# fringe_module(NAME [COLD] [PUBLIC deps...] [PRIVATE deps...]) builds the current folder as fringe_NAME.
# Of its posix/ and windows/ it takes the one for this system.
# COLD code has no loop worth the time that full optimisation takes to build.
function(fringe_module name)
    cmake_parse_arguments(ARG "COLD" "" "PUBLIC;PRIVATE" ${ARGN})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
    list(FILTER sources EXCLUDE REGEX "^${other_system}/")
    add_library(fringe_${name} STATIC ${sources})
    target_include_directories(fringe_${name} PUBLIC ${PROJECT_SOURCE_DIR}/src)
    target_link_libraries(fringe_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE} fringe_settings)
    if(ARG_COLD AND NOT MSVC)
        target_compile_options(fringe_${name} PRIVATE -O1)
    endif()
endfunction()

# Many small files over the same large headers build and lint several times faster as one unit a folder.
# Private names must therefore differ within a folder. Call it once all targets exist.
function(fringe_unite_folders directory)
    get_directory_property(targets DIRECTORY ${directory} BUILDSYSTEM_TARGETS)
    foreach(target IN LISTS targets)
        get_target_property(sources ${target} SOURCES)
        list(FILTER sources INCLUDE REGEX "\\.cpp$")
        list(FILTER sources EXCLUDE REGEX "/embedded/|_fuzzer\\.cpp$")
        foreach(source IN LISTS sources)
            cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY ${directory})
            cmake_path(GET source PARENT_PATH folder)
            cmake_path(GET folder FILENAME group)
            set_source_files_properties(${source} DIRECTORY ${directory} PROPERTIES UNITY_GROUP ${group})
            set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
        endforeach()
    endforeach()
    get_directory_property(children DIRECTORY ${directory} SUBDIRECTORIES)
    foreach(child IN LISTS children)
        fringe_unite_folders(${child})
    endforeach()
endfunction()
