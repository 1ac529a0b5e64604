fringe_module(pipeline PUBLIC fringe_repair)
