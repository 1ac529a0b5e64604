fringe_module(scene PUBLIC fringe_pipeline dep::glm PRIVATE dep::json dep::stb)
