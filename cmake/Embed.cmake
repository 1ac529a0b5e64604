# fringe_embed(TARGET NAME=FILE...) compiles files into TARGET, for core/resources.h to look up by NAME.
function(fringe_embed target)
    set(declarations "")
    set(rows "")
    foreach(entry IN LISTS ARGN)
        string(REGEX MATCH "^([^=]+)=(.+)$" _ "${entry}")
        set(name "${CMAKE_MATCH_1}")
        set(file "${CMAKE_MATCH_2}")
        string(MAKE_C_IDENTIFIER "fringe_${name}" symbol)
        set(source "${CMAKE_CURRENT_BINARY_DIR}/embedded/${symbol}.c")
        add_custom_command(OUTPUT "${source}"
            COMMAND Python3::Interpreter "${PROJECT_SOURCE_DIR}/cmake/embed.py" "${file}" "${source}" ${symbol}
            DEPENDS "${file}" "${PROJECT_SOURCE_DIR}/cmake/embed.py" COMMENT "Embedding ${name}" VERBATIM)
        target_sources(${target} PRIVATE "${source}")
        string(APPEND declarations
            "extern \"C\" const unsigned char ${symbol}[];\nextern \"C\" const std::size_t ${symbol}_size;\n")
        string(APPEND rows "        {\"${name}\", {${symbol}, ${symbol}_size}},\n")
    endforeach()
    set(index "${CMAKE_CURRENT_BINARY_DIR}/embedded/index.cpp")
    file(CONFIGURE OUTPUT "${index}" @ONLY CONTENT [[
#include "core/resources.h"
@declarations@
std::span<const fringe::Resource> fringe::all_resources() {
    static const Resource resources[] = {
@rows@    };
    return resources;
}
]])
    target_sources(${target} PRIVATE "${index}")
endfunction()
