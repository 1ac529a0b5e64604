#include "codecs/png_extras.h"

#include "codecs/png_chunks.h"
#include "core/text.h"

namespace fringe {

PngExtras read_png_extras(const Path& path) {
    ImageFile file = read_image(path);
    return {std::move(file.form.png.portable), file.form.animated};
}

}  // namespace fringe
