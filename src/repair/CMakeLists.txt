fringe_module(repair PUBLIC fringe_image PRIVATE dep::squish dep::stb)
