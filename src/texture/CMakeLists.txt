fringe_module(texture PUBLIC fringe_repair PRIVATE dep::imath dep::squish dep::stb)
