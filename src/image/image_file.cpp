#include "image/image_file.h"

#include <cstring>
#include <memory>

#include "base/error.h"
#include "base/text.h"

#define STB_IMAGE_STATIC
#define STB_IMAGE_IMPLEMENTATION
#define STBI_NO_STDIO
#define STBI_ONLY_PNG
#define STBI_ONLY_TGA
#define STBI_ONLY_JPEG
#define STBI_MAX_DIMENSIONS 16384
#include <stb_image.h>

namespace fringe {
namespace {

template <class Sample, class Load>
StoredImage load_with(Load load, ByteView bytes, std::string_view name, int& channels) {
    int width = 0;
    int height = 0;
    const std::unique_ptr<void, void (*)(void*)> pixels(
        load(bytes.data(), static_cast<int>(bytes.size()), &width, &height, &channels, 4), stbi_image_free);
    if (!pixels) fail("{}: cannot be decoded ({})", name, stbi_failure_reason());
    Stored<Sample> image(width, height);
    std::memcpy(image.texels().data(), pixels.get(), image.texels().size_bytes());
    return image;
}

}  // namespace

ImageFile decode_image(ByteView bytes, std::string_view name) {
    if (bytes.empty()) fail("{}: the file is empty", name);
    ImageFile file;
    file.format = bytes[0] == 0x89 ? "PNG" : bytes[0] == 0xff ? "JPEG" : "TGA";
    int channels = 0;
    file.samples = stbi_is_16_bit_from_memory(bytes.data(), static_cast<int>(bytes.size()))
                       ? load_with<std::uint16_t>(stbi_load_16_from_memory, bytes, name, channels)
                       : load_with<std::uint8_t>(stbi_load_from_memory, bytes, name, channels);
    file.has_alpha = channels % 2 == 0 || (file.format == "PNG" && as_text(bytes).find("tRNS") < 2000);
    return file;
}

ImageFile read_image(const Path& path) {
    return decode_image(read_file(path, 0x7fffffff), display_name(path));
}

bool has_image_extension(const Path& path) {
    const std::string extension = lowercase(display_name(path.extension()));
    for (const std::string_view known : split(".png .tga .jpg .jpeg", ' ')) {
        if (extension == known) return true;
    }
    return false;
}

}  // namespace fringe
