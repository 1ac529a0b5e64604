fringe_module(repair PUBLIC fringe_image PRIVATE dep::glm dep::squish dep::stb)
