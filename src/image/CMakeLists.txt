fringe_module(image PUBLIC fringe_base
    PRIVATE dep::stb dep::deflate dep::lcms2 dep::tiff dep::jpeg dep::openexr dep::webp)
