#include <libdeflate.h>

#include "codecs/byte_writer.h"
#include "codecs/png_chunks.h"
#include "fuzzing.h"

namespace fringe {
namespace {

// A mutation would otherwise never get past its chunk's CRC.
Bytes with_right_checksums(ByteView input) {
    constexpr std::size_t chunk_overhead = 12;
    Bytes png;
    append_bytes(png, as_bytes(png_file_signature));
    ByteReader reader(input.subspan(std::min(input.size(), png.size())), Endian::big);
    while (reader.remaining() >= chunk_overhead) {
        const std::size_t longest = reader.remaining() - chunk_overhead;
        const std::size_t size = std::min<std::size_t>(reader.u32(), longest);
        const ByteView checked = reader.take(size + 4);
        append_big_endian(png, 4, {static_cast<std::int64_t>(size)});
        append_bytes(png, checked);
        append_big_endian(png, 4, {libdeflate_crc32(0, checked.data(), checked.size())});
        reader.skip(4);
    }
    return png;
}

}  // namespace
}  // namespace fringe

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace fringe;
    unless_refused([&] { return read_png_text({data, size}, "key"); });
    const Bytes png = with_right_checksums({data, size});
    unless_refused([&] { return read_png_text(png, "key"); });
    fuzz_image(png);
    return 0;
}
