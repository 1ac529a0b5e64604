fringe_module(document PUBLIC fringe_pipeline dep::glm PRIVATE dep::json)
