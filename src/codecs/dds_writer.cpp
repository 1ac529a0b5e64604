// The structures are Direct3D's DDS_HEADER, DDS_PIXELFORMAT and DDS_HEADER_DXT10.

#include "codecs/dds_writer.h"

#include "codecs/byte_writer.h"
#include "core/large_vector.h"

namespace fringe {
namespace {

constexpr std::int64_t four_cc(std::string_view code) {
    return code[0] | code[1] << 8 | code[2] << 16 | code[3] << 24;
}

struct DdsFormat {
    std::int64_t legacy;  // a four-character code or a D3DFORMAT; 0 where masks describe the texel
    int srgb;             // a DXGI_FORMAT; 0 for floats, which are linear anyway
};

constexpr DdsFormat dds_format_of(Storage storage) {
    switch (storage) {
        case Storage::bits8: return {0, 29};
        case Storage::bc1: return {four_cc("DXT1"), 72};
        case Storage::bc3: return {four_cc("DXT5"), 78};
        case Storage::bits16: return {113, 0};
        case Storage::float32: return {116, 0};
    }
    return {};
}

void append_pixel_format(Bytes& dds, std::int64_t code) {
    constexpr int size = 32;
    constexpr int has_alpha = 0x1;
    constexpr int has_four_cc = 0x4;
    constexpr int has_rgb = 0x40;
    if (code != 0) return append_little_endian(dds, 4, {size, has_four_cc, code, 0, 0, 0, 0, 0});
    append_little_endian(dds, 4, {size, has_rgb | has_alpha, 0, 32, 0xff, 0xff00, 0xff0000, 0xff000000});
}

void append_header(Bytes& dds, std::span<const MipLevel> levels, Storage storage, std::int64_t code) {
    constexpr int size = 124;
    constexpr int required_fields = 0x1007;
    constexpr int has_pitch = 0x8;
    constexpr int has_mip_count = 0x20000;
    constexpr int has_linear_size = 0x80000;
    constexpr int is_texture = 0x1000;
    constexpr int is_mip_chain = 0x400008;
    constexpr std::size_t reserved_bytes = 44;

    const MipLevel& top = levels.front();
    const bool blocks = is_compressed(storage);
    const bool mips = levels.size() > 1;
    const int fields = required_fields | (blocks ? has_linear_size : has_pitch) | (mips ? has_mip_count : 0);
    append_little_endian(dds, 4,
                         {size, fields, top.height, top.width,
                          std::ssize(top.bytes) / (blocks ? 1 : top.height), 0, std::ssize(levels)});
    dds.resize(dds.size() + reserved_bytes);
    append_pixel_format(dds, code);
    append_little_endian(dds, 4, {is_texture | (mips ? is_mip_chain : 0), 0, 0, 0, 0});
}

}  // namespace

Bytes encode_dds(std::span<const MipLevel> levels, Storage storage, bool srgb, bool premultiplied) {
    const DdsFormat format = dds_format_of(storage);
    const bool extended = srgb && format.srgb != 0;
    Bytes dds{'D', 'D', 'S', ' '};
    append_header(dds, levels, storage, extended ? four_cc("DX10") : format.legacy);
    if (extended) {
        constexpr int two_dimensions = 3;
        const int alpha_mode = premultiplied ? 2 : 1;
        append_little_endian(dds, 4, {format.srgb, two_dimensions, 0, 1, alpha_mode});
    }
    std::size_t size = dds.size();
    for (const MipLevel& level : levels) size += level.bytes.size();
    reserve_large(dds, size);
    for (const MipLevel& level : levels) append_bytes(dds, level.bytes);
    return dds;
}

}  // namespace fringe
