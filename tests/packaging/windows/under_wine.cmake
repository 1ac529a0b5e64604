# Points the tests at the Windows programs, and labels those that scripts/test-windows runs.

set(wine_run ${CMAKE_CURRENT_LIST_DIR}/wine-run)
set(launchers ${PROJECT_BINARY_DIR}/launchers)
foreach(program fringe inspect_image inspect_model core_tests)
    file(GENERATE OUTPUT ${launchers}/${program}
        CONTENT "#!/bin/sh\nexec '${wine_run}' '$<TARGET_FILE:${program}>' \"$@\"\n"
        FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)
    target_link_libraries(${program} PRIVATE fringe_windows)
endforeach()

add_test(NAME core COMMAND ${launchers}/core_tests)
set_tests_properties(core PROPERTIES LABELS wine)

# The others are about the sample art, the Linux packages, and faults that are preloaded into Mesa.
list(FILTER scripts EXCLUDE REGEX "^artwork/|^packaging/[^/]+$|^render/test_drivers")
set_tests_properties(${scripts} PROPERTIES LABELS wine TIMEOUT 1800 ENVIRONMENT FRINGE=${launchers}/fringe)
list(FILTER scripts INCLUDE REGEX "^ui/|window\\.py$")
set_tests_properties(${scripts} PROPERTIES RESOURCE_LOCK wine_windows)
