// Follows the Truevision TGA File Format Specification, version 2.0.

#include "codecs/tga_writer.h"

#include "codecs/byte_writer.h"
#include "core/large_vector.h"

namespace fringe {
namespace {

constexpr int extension_size = 495;
constexpr int footer_size = 26;

void append_pixels(Bytes& tga, const Stored<std::uint8_t>& image, std::size_t pixel_size) {
    const std::size_t start = tga.size();
    reserve_large(tga, start + pixel_size * image.texels().size() + extension_size + footer_size);
    tga.resize(start + pixel_size * image.texels().size());
    std::uint8_t* out = &tga[start];
    for (int y = image.height() - 1; y >= 0; --y) {
        for (const Rgba8 texel : image.row(y)) {
            out[0] = texel.b;
            out[1] = texel.g;
            out[2] = texel.r;
            if (pixel_size == 4) out[3] = texel.a;
            out += pixel_size;
        }
    }
}

}  // namespace

Bytes encode_tga(const Stored<std::uint8_t>& image, TgaAlpha alpha) {
    constexpr int true_color = 2;
    const int alpha_bits = alpha == TgaAlpha::none ? 0 : 8;
    Bytes tga{0, 0, true_color, 0, 0, 0, 0, 0};  // no ID and no colour map
    append_little_endian(tga, 2, {0, 0, image.width(), image.height()});
    append_little_endian(tga, 1, {24 + alpha_bits, alpha_bits});
    append_pixels(tga, image, 3 + alpha_bits / 8);

    // The alpha type is the extension area's last byte; zeros leave its other fields unused.
    const std::size_t extension = tga.size();
    append_little_endian(tga, 2, {extension_size});
    tga.resize(extension + extension_size);
    tga.back() = static_cast<std::uint8_t>(alpha);

    append_little_endian(tga, 4, {static_cast<std::int64_t>(extension), 0});
    append_bytes(tga, as_bytes("TRUEVISION-XFILE."));
    tga.push_back(0);
    return tga;
}

}  // namespace fringe
