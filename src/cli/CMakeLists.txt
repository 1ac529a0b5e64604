fringe_module(cli PUBLIC fringe_base PRIVATE fringe_probe fringe_render fringe_ui dep::cli11 dep::json)
