// GIF. stb_image decodes the first frame's indices. The palette is applied here, because stb_image turns
// the transparent colour black, and that hidden colour is what an engine's filter would show.
#include <algorithm>
#include <optional>

#include "codecs/formats/header_builder.h"
#include "codecs/formats/stb_decoder.h"
#include "codecs/formats/texel_layout.h"

namespace fringe {
namespace {

constexpr int extension_block = 0x21;
constexpr int image_block = 0x2c;
constexpr int trailer_block = 0x3b;
constexpr int graphic_control = 0xf9;
constexpr int has_palette_flag = 0x80;
constexpr int interlaced_flag = 0x40;

struct Frame {
    int left = 0;
    int top = 0;
    Size extent;
    bool interlaced = false;
    std::vector<Rgba8> palette;
    std::optional<std::size_t> transparent_index;
    ByteView codes;
};

std::vector<Rgba8> read_palette(ByteReader& reader, int flags) {
    std::vector<Rgba8> palette(flags & has_palette_flag ? 2 << (flags & 7) : 0);
    for (Rgba8& color : palette) color = {reader.u8(), reader.u8(), reader.u8(), 255};
    return palette;
}

// One byte, then sub-blocks up to an empty one: the shape of both an extension and a frame's codes.
ByteView take_blocks(ByteReader& reader) {
    ByteReader blocks(reader.rest(), Endian::little);
    blocks.skip(1);
    while (const int size = blocks.u8()) blocks.skip(size);
    return reader.take(blocks.position());
}

Frame read_frame(ByteReader& reader) {
    Frame frame{reader.u16(), reader.u16()};
    const int width = reader.u16();
    frame.extent = checked_size(width, reader.u16());
    const int flags = reader.u8();
    frame.interlaced = (flags & interlaced_flag) != 0;
    frame.palette = read_palette(reader, flags);
    frame.codes = take_blocks(reader);
    return frame;
}

// Walks to the trailer, so that a cut-off file is noticed, and returns at most two frames.
std::vector<Frame> read_first_frames(ByteReader& reader) {
    std::vector<Frame> frames;
    std::optional<std::size_t> transparent_index;
    for (int block = reader.u8(); block != trailer_block; block = reader.u8()) {
        if (block == image_block) {
            Frame frame = read_frame(reader);
            frame.transparent_index = transparent_index;
            if (frames.size() < 2) frames.push_back(std::move(frame));
        } else if (block == extension_block) {
            const ByteView extension = take_blocks(reader);
            if (extension[0] != graphic_control || extension[1] != 4) continue;
            transparent_index = extension[2] & 1 ? std::optional<std::size_t>(extension[5]) : std::nullopt;
        } else if (block != 0) {
            fail_damaged("it has a block of no known kind");
        }
    }
    if (frames.empty()) fail_damaged("it has no frame");
    return frames;
}

Stored8 decode_indices(const Frame& frame) {
    // A code of 12 bits stands for 4096 pixels at most.
    if (frame.extent.area() > frame.codes.size() * 8 * 4096 / 12) fail_too_few_pixels();
    HeaderBuilder start(Endian::little);
    start.text("GIF89a").u16(frame.extent.width).u16(frame.extent.height).u8(has_palette_flag | 7).zeros(2);
    start.append(identity_palette(3)).u8(image_block).zeros(4);
    start.u16(frame.extent.width).u16(frame.extent.height).u8(frame.interlaced ? interlaced_flag : 0);
    Stored8 image = stb_decode<std::uint8_t>({start.bytes(), frame.codes}, frame.extent);
    const auto never_drawn = [](Rgba8 texel) { return texel.a == 0; };
    if (std::any_of(image.texels().begin(), image.texels().end(), never_drawn)) fail_too_few_pixels();
    return image;
}

}  // namespace

ImageFile load_gif(ByteView bytes) {
    ByteReader reader(bytes, Endian::little);
    const int width = reader.skip(6).u16();
    Size canvas = checked_size(width, reader.u16());
    const int flags = reader.u8();
    const std::vector<Rgba8> global_palette = read_palette(reader.skip(2), flags);
    const std::vector<Frame> frames = read_first_frames(reader);
    const Frame& frame = frames[0];
    // As in browsers, a first frame that overhangs the canvas enlarges it.
    canvas = checked_size(std::max(canvas.width, frame.left + frame.extent.width),
                          std::max(canvas.height, frame.top + frame.extent.height));

    std::vector<Rgba8> palette = frame.palette.empty() ? global_palette : frame.palette;
    if (frame.transparent_index) {
        palette.resize(std::max(palette.size(), *frame.transparent_index + 1), {0, 0, 0, 255});
        palette[*frame.transparent_index].a = 0;
    }
    Stored8 image = decode_indices(frame);
    apply_palette(image, palette);

    ImageFile file{.samples = place_on_canvas(std::move(image), frame.left, frame.top, canvas),
                   .has_alpha = frame.transparent_index || frame.extent.area() < canvas.area()};
    file.form.animated = frames.size() > 1;
    return file;
}

}  // namespace fringe
