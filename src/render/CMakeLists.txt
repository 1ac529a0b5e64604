fringe_module(render PUBLIC fringe_gl fringe_world PRIVATE dep::freetype)
