fringe_module(render PUBLIC fringe_gl PRIVATE dep::freetype)
