# fringe_check_version(TITLE FOUND OLDEST NEWEST) says whether a library is in the range that Fringe was tested with.
# FOUND is any text that holds the version. A NEWEST of 3.5 takes in 3.5.1.
function(fringe_check_version title found oldest newest)
    string(REGEX MATCH "[0-9]+(\\.[0-9]+)+" version "${found}")
    string(FIND "${version}." "${newest}." position)
    set(tested "Fringe is tested with ${oldest} to ${newest}")
    if(NOT version)
        message(WARNING "${title} does not give its version. ${tested}.")
    elseif(version VERSION_LESS oldest OR (version VERSION_GREATER newest AND NOT position EQUAL 0))
        message(WARNING "${title} ${version} is untested: ${tested}. If the build fails, use a version in that range.")
    else()
        message(STATUS "${title} ${version} (${tested})")
    endif()
endfunction()
