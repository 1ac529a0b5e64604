# What `cmake --install` lays out, and the .deb and .tar.gz that CPack makes of it.
# Shaders, samples and the font are inside the program, so it needs no data folder.

set(CMAKE_INSTALL_DOCDIR share/doc/fringe CACHE PATH "Where the manual and the licence notices go")
include(GNUInstallDirs)
add_subdirectory(packaging)

set(made ${PROJECT_BINARY_DIR}/packaging)
set(share ${CMAKE_INSTALL_DATADIR})
install(TARGETS fringe)
install(FILES ${FRINGE_MAN_PAGE} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${made}/fringe.bash DESTINATION ${share}/bash-completion/completions RENAME fringe)
install(FILES ${made}/fringe.fish DESTINATION ${share}/fish/vendor_completions.d)
# Debian's zsh looks in vendor-completions under /usr; every zsh looks in site-functions elsewhere.
# Debian systems that leave out documentation still keep a file named "copyright".
install(CODE "
    set(folder site-functions)
    if(CMAKE_INSTALL_PREFIX STREQUAL /usr AND EXISTS /etc/debian_version)
        set(folder vendor-completions)
        file(INSTALL [[${made}/NOTICES.txt]] DESTINATION /usr/share/doc/fringe RENAME copyright)
    endif()
    cmake_path(APPEND CMAKE_INSTALL_PREFIX [[${share}]] zsh \${folder} OUTPUT_VARIABLE folder)
    file(INSTALL [[${made}/_fringe]] DESTINATION \${folder})")
install(FILES packaging/fringe.desktop DESTINATION ${share}/applications)
install(FILES assets/app-icon.png DESTINATION ${share}/icons/hicolor/256x256/apps RENAME fringe.png)
install(FILES ${made}/NOTICES.txt TYPE DOC)
install(FILES README.md TYPE DOC OPTIONAL)
install(DIRECTORY docs TYPE DOC)

set(CPACK_GENERATOR TGZ)
set(CPACK_PACKAGE_NAME fringe)
set(CPACK_PACKAGE_VENDOR "The Fringe project")
set(CPACK_PACKAGE_CONTACT "The Fringe project" CACHE STRING "Who the packages name as their maintainer")
string(TOLOWER "fringe-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}" CPACK_PACKAGE_FILE_NAME)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR}/packages)
set(CPACK_PACKAGE_DESCRIPTION [[
Fringe draws an alpha texture side by side under different blending,
premultiplication, sRGB and filtering settings, measures each against a
reference, names the cause of a halo, and repairs the texture.]])
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_SOURCE_GENERATOR "")

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# Loaded at run time, where dpkg-shlibdeps cannot see them: GLFW opens libGL, and GL and EGL open the drivers.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libgl1, libegl-mesa0, libgl1-mesa-dri")
if(FRINGE_GLFW_VERSION VERSION_GREATER_EQUAL 3.4)
    # It is then a Wayland client too, which has no title bar on GNOME without one of these.
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", libdecor-0-plugin-1-cairo | libdecor-0-plugin-1")
endif()
# GLFW uses these if they are there, for themed cursors and monitor layout.
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libxcursor1, libxi6, libxinerama1, libxrandr2")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion")
include(CPack)
