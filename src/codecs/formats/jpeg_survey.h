// A first pass over a JPEG with libjpeg. stb_image fills missing or damaged data with grey and says nothing.
#pragma once

#include "codecs/formats/loaders.h"

namespace fringe {

struct JpegSurvey {
    Size extent;
    bool is_cmyk = false;
    bool has_stray_bytes = false;
    Bytes icc;
    Bytes exif;  // from its TIFF header on
};

// Throws Error, with the cause alone, unless every block of the image is there.
JpegSurvey survey_jpeg(ByteView bytes);

}  // namespace fringe
