fringe_module(codecs PUBLIC fringe_core
    PRIVATE dep::stb dep::deflate dep::lcms2 dep::tiff dep::jpeg dep::openexr dep::webp)
