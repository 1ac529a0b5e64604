fringe_module(core PUBLIC dep::fmt PRIVATE dep::imath dep::squish dep::tbb)
set_source_files_properties(resources.cpp PROPERTIES COMPILE_DEFINITIONS FRINGE_VERSION="${PROJECT_VERSION}")
set_source_files_properties(platform.cpp PROPERTIES COMPILE_DEFINITIONS FRINGE_BUILT_WITH="${FRINGE_BUILT_WITH}")

file(GLOB_RECURSE names CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
    ${PROJECT_SOURCE_DIR}/shaders/* ${PROJECT_SOURCE_DIR}/assets/*)
list(FILTER names EXCLUDE REGEX "\\.md$")
set(entries fonts/regular=${FRINGE_FONT_Regular} fonts/semibold=${FRINGE_FONT_SemiBold})
foreach(name IN LISTS names)
    list(APPEND entries ${name}=${PROJECT_SOURCE_DIR}/${name})
endforeach()
fringe_embed(fringe_core ${entries})
