// WebP, through libwebp. Its alpha is always straight.
#include <webp/decode.h>
#include <webp/demux.h>

#include <memory>

#include "codecs/color_tags/declare.h"
#include "codecs/formats/texel_layout.h"

namespace fringe {
namespace {

Stored<std::uint8_t> decode_frame(const WebPData& frame) {
    Size extent;
    const std::unique_ptr<std::uint8_t, decltype(&WebPFree)> pixels(
        WebPDecodeRGBA(frame.bytes, frame.size, &extent.width, &extent.height), WebPFree);
    if (!pixels) fail_damaged("its pixels cannot be decoded");
    return image_of_rgba(pixels.get(), extent);
}

// The canvas of an extended file is read here, because libwebp calls one that is far too large damaged.
void check_canvas(ByteView bytes) {
    ByteReader reader(bytes, Endian::little);
    if (as_text(reader.seek(12).take(4)) != "VP8X") return;
    const auto side_ending_at = [&](int end) { return (reader.seek(end - 4).u32() >> 8) + 1; };
    const std::uint32_t width = side_ending_at(27);
    checked_size(width, side_ending_at(30));
}

}  // namespace

ImageFile load_webp(ByteView bytes) {
    check_canvas(bytes);
    ByteReader riff(bytes, Endian::little);
    riff.skip(riff.seek(4).u32());

    const WebPData data{bytes.data(), riff.position()};
    const std::unique_ptr<WebPDemuxer, decltype(&WebPDemuxDelete)> demuxer(WebPDemux(&data), WebPDemuxDelete);
    WebPIterator frame{};
    if (!demuxer || !WebPDemuxGetFrame(demuxer.get(), 1, &frame)) fail_damaged("its chunks are not in order");
    const Size canvas = checked_size(WebPDemuxGetI(demuxer.get(), WEBP_FF_CANVAS_WIDTH),
                                     WebPDemuxGetI(demuxer.get(), WEBP_FF_CANVAS_HEIGHT));

    ImageFile file{.samples =
                       place_on_canvas(decode_frame(frame.fragment), frame.x_offset, frame.y_offset, canvas)};
    file.has_alpha = frame.has_alpha != 0 || alpha_varies(file.samples);
    file.form.animated = frame.num_frames > 1;
    if (WebPChunkIterator icc{}; WebPDemuxGetChunk(demuxer.get(), "ICCP", 1, &icc)) {
        declare_icc_profile(file, {icc.chunk.bytes, icc.chunk.size});
    }
    return file;
}

}  // namespace fringe
