fringe_module(pipeline PUBLIC fringe_check)
