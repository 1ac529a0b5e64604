fringe_module(fix PUBLIC fringe_check)
