fringe_module(repair PUBLIC fringe_core dep::glm)
