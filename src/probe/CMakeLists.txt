fringe_module(probe PUBLIC fringe_pipeline)
