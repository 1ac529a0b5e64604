fringe_module(document PUBLIC fringe_check fringe_pipeline dep::glm PRIVATE dep::json)
