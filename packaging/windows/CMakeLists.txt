# What makes fringe.exe a Windows program, and the zip and the installer that hold it.

add_custom_command(OUTPUT fringe.ico
    COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/icon.py ${PROJECT_SOURCE_DIR}/assets/app-icon.png fringe.ico
    DEPENDS icon.py ${PROJECT_SOURCE_DIR}/assets/app-icon.png VERBATIM)
configure_file(fringe.manifest fringe.manifest COPYONLY)
configure_file(fringe.rc.in fringe.rc @ONLY)
set(made ${CMAKE_CURRENT_BINARY_DIR})
set_source_files_properties(${made}/fringe.rc PROPERTIES OBJECT_DEPENDS "${made}/fringe.ico;${made}/fringe.manifest")

# Every program of the build takes these, since the manifest is what makes its arguments UTF-8.
add_library(fringe_resources OBJECT ${made}/fringe.rc)
target_include_directories(fringe_resources PRIVATE ${made})
add_library(fringe_windows INTERFACE)
target_link_libraries(fringe_windows INTERFACE $<TARGET_OBJECTS:fringe_resources>)
add_dependencies(fringe_windows fringe_resources)
target_link_libraries(fringe PRIVATE fringe_windows)
# Each thread gets the stack that it has on Linux.
if(MSVC)
    target_link_options(fringe_windows INTERFACE /STACK:8388608 /MANIFEST:NO)
else()
    target_link_options(fringe_windows INTERFACE LINKER:--stack,8388608,--gc-sections)
endif()

if(WINDOWS_PREFIX)
    # Static libraries do not bring what they need.
    target_link_directories(fringe_windows INTERFACE ${WINDOWS_PREFIX}/lib)
    target_link_libraries(dep_tiff INTERFACE -lzstd -llzma -lwebp -ljpeg -lz)
    target_link_libraries(dep_imgui INTERFACE -lglfw3 -lfreetype -lz -limm32)
endif()

add_custom_command(OUTPUT NOTICES.txt
    COMMAND Python3::Interpreter ${PROJECT_SOURCE_DIR}/packaging/notices.py --windows NOTICES.txt
        ${VCPKG_INSTALLED_DIR}/${VCPKG_TARGET_TRIPLET}/share /usr/share/doc
    DEPENDS ../notices.py COMMENT "Collecting licence notices" VERBATIM)
add_custom_target(fringe_extras ALL DEPENDS NOTICES.txt)

install(TARGETS fringe DESTINATION .)
install(FILES ${made}/NOTICES.txt ${PROJECT_SOURCE_DIR}/README.md DESTINATION .)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs DESTINATION .)
