# The files that are installed beside the program and are made at build time.

add_executable(fringe_describe describe.cpp man_page.cpp completion.cpp)
target_link_libraries(fringe_describe PRIVATE fringe_cli fringe_settings)

set(described fringe.1 fringe.bash _fringe fringe.fish)
add_custom_command(OUTPUT ${described} COMMAND fringe_describe ${CMAKE_CURRENT_BINARY_DIR}
    DEPENDS fringe_describe COMMENT "Writing the man page and shell completions" VERBATIM)

find_program(GZIP_EXECUTABLE gzip)
set(man_page fringe.1)
if(GZIP_EXECUTABLE)
    set(man_page fringe.1.gz)
    add_custom_command(OUTPUT ${man_page} COMMAND ${GZIP_EXECUTABLE} -9nkf fringe.1 DEPENDS fringe.1 VERBATIM)
endif()
set(FRINGE_MAN_PAGE ${CMAKE_CURRENT_BINARY_DIR}/${man_page} PARENT_SCOPE)

set(notice_folders /usr/share/doc)
if(VCPKG_INSTALLED_DIR)
    list(PREPEND notice_folders ${VCPKG_INSTALLED_DIR}/${VCPKG_TARGET_TRIPLET}/share)
endif()
add_custom_command(OUTPUT NOTICES.txt
    COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/notices.py NOTICES.txt ${notice_folders}
    DEPENDS notices.py COMMENT "Collecting licence notices" VERBATIM)

add_custom_target(fringe_extras ALL DEPENDS ${described} ${man_page} NOTICES.txt)
add_dependencies(fringe_extras fringe)
