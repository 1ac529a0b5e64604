fringe_module(world PUBLIC fringe_document PRIVATE dep::stb)
