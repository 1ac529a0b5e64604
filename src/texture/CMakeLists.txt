fringe_module(texture PUBLIC fringe_repair PRIVATE dep::squish dep::stb)
