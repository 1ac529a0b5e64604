fringe_module(codecs PUBLIC fringe_core
    PRIVATE dep::stb dep::deflate dep::lcms2 dep::tiff dep::jpeg dep::gif dep::imath dep::openexr dep::webp)
