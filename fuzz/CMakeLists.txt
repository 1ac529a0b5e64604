# Each *_fuzzer.cpp is a libFuzzer target. Other builds only compile them, so that they cannot rot.
file(GLOB sources CONFIGURE_DEPENDS *_fuzzer.cpp)

if(NOT FRINGE_FUZZ)
    add_library(fuzzers OBJECT ${sources})
    target_link_libraries(fuzzers PRIVATE fringe_document fringe_settings dep::deflate)
    return()
endif()

foreach(source IN LISTS sources)
    cmake_path(GET source STEM name)
    add_executable(${name} ${source})
    target_link_libraries(${name} PRIVATE fringe_document fringe_settings dep::deflate)
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
endforeach()
