fringe_module(pipeline PUBLIC fringe_fix)
