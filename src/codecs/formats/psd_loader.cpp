// The merged image of a Photoshop document.
#include <algorithm>

#include "codecs/byte_writer.h"
#include "codecs/color_tags/declare.h"
#include "core/texel_math.h"

namespace fringe {
namespace {

enum Mode { grey_mode = 1, rgb_mode = 3 };

struct Psd {
    int channels = 0;
    int color_channels = 0;
    Size extent;
    int sample_size = 0;
    ByteView icc;
    // The first extra channel is either the document's transparency or a channel that the artist saved.
    bool declares_transparency = false;
    bool names_channels = false;
    std::vector<Bytes> planes;  // colour, and then alpha

    bool has_alpha() const { return channels > color_channels; }
    int row_size() const { return extent.width * sample_size; }
};

std::string_view mode_name(int mode) {
    switch (mode) {
        case 0: return "bitmap";
        case 2: return "indexed";
        case 4: return "CMYK";
        case 7: return "multichannel";
        case 8: return "duotone";
        case 9: return "Lab";
        default: return "an unknown";
    }
}

void read_header(ByteReader& reader, Psd& psd) {
    psd.channels = reader.seek(12).u16();
    const std::uint32_t height = reader.u32();
    psd.extent = checked_size(reader.u32(), height);
    const int depth = reader.u16();
    const int mode = reader.u16();
    if (mode != grey_mode && mode != rgb_mode)
        fail("it is in {} mode; Fringe reads RGB and grey", mode_name(mode));
    if (depth != 8 && depth != 16) fail("it has {} bits a channel; Fringe reads 8 and 16", depth);
    psd.color_channels = mode == rgb_mode ? 3 : 1;
    psd.sample_size = depth / 8;
    if (psd.channels < psd.color_channels) fail_damaged("it has too few channels");
}

void read_resources(ByteView section, Psd& psd) {
    enum Resource { channel_names = 1006, icc_profile = 1039, version_info = 1057 };
    for (ByteReader reader(section, Endian::big); reader.remaining() >= 12;) {
        const int id = reader.skip(4).u16();
        reader.skip(reader.u8() | 1);  // a name, padded to an even size with its length
        const ByteView data = reader.take(reader.u32());
        if (reader.remaining() > 0) reader.skip(data.size() % 2);
        if (id == icc_profile) psd.icc = data;
        if (id == channel_names && !data.empty()) {
            psd.names_channels = true;
            psd.declares_transparency = as_text(data).starts_with("\x0cTransparency");
        }
        if (id == version_info && data.size() > 4 && data[4] == 0) {
            fail("it holds layers but no merged image; save it with Maximize Compatibility on");
        }
    }
}

// A negative count of layers marks transparency; 16-bit documents mark it with a tagged block instead.
bool layers_declare_transparency(ByteView section) {
    if (section.size() < 6) return false;
    ByteReader reader(section, Endian::big);
    if (reader.u32() > 0) return static_cast<std::int16_t>(reader.u16()) < 0;
    return as_text(section).find("8BIMMt16") != std::string_view::npos;
}

// PackBits.
void append_unpacked(Bytes& plane, ByteView row, std::size_t size) {
    const std::size_t end = plane.size() + size;
    std::size_t position = 0;
    while (position < row.size() && plane.size() <= end) {
        const int code = row[position];
        const std::size_t start = position + 1;
        position += code < 128 ? code + 2 : code == 128 ? 1 : 2;
        if (position > row.size()) break;
        if (code < 128) append_bytes(plane, row.subspan(start, code + 1));
        if (code > 128) plane.insert(plane.end(), 257 - code, row[start]);
    }
    if (position != row.size() || plane.size() != end) fail_damaged("a packed row has the wrong length");
}

void read_planes(ByteReader& reader, Psd& psd) {
    const int compression = reader.u16();
    if (compression > 1) fail("Fringe does not read a merged image with compression type {}", compression);
    const bool packed = compression == 1;
    const std::uint64_t height = psd.extent.height;
    ByteReader row_sizes(reader.take(packed ? 2 * height * psd.channels : 0), Endian::big);
    for (int channel = 0; channel < psd.channels; ++channel) {
        const bool wanted = channel <= psd.color_channels;
        if (wanted) reserve_large(psd.planes.emplace_back(), height * psd.row_size());
        for (std::uint64_t y = 0; y < height; ++y) {
            const ByteView row = reader.take(packed ? row_sizes.u16() : psd.row_size());
            if (wanted)
                packed ? append_unpacked(psd.planes.back(), row, psd.row_size())
                       : append_bytes(psd.planes.back(), row);
        }
    }
}

template <class Sample>
Stored<Sample> join_planes(const Psd& psd) {
    auto image = large_image<Stored<Sample>>(psd.extent.width, psd.extent.height);
    const int color = psd.color_channels / 3;  // from one colour plane to the next
    for (std::size_t i = 0; i < image.texels().size(); ++i) {
        const auto sample = [&](int plane) {
            const std::uint8_t* in = &psd.planes[plane][i * sizeof(Sample)];
            return static_cast<Sample>(sizeof(Sample) == 1 ? in[0] : in[0] << 8 | in[1]);
        };
        image.texels()[i] = {sample(0), sample(color), sample(2 * color),
                             psd.has_alpha() ? sample(psd.color_channels) : full_scale<Sample>};
    }
    return image;
}

// Mixing with white leaves no channel darker than the white that shows through.
template <class Sample>
bool could_be_mixed_with_white(const Stored<Sample>& image) {
    constexpr int full = full_scale<Sample>;
    constexpr int rounding = 2 * full / 255;
    return std::ranges::all_of(image.texels(), [](Rgba<Sample> texel) {
        return texel.a == 0 || std::min({texel.r, texel.g, texel.b}) + rounding >= full - texel.a;
    });
}

template <class Sample>
void remove_white(Stored<Sample>& image) {
    constexpr std::int64_t full = full_scale<Sample>;
    for (Rgba<Sample>& texel : image.texels()) {
        if (texel.a == 0 || texel.a == full) continue;
        for (int channel = 0; channel < 3; ++channel) {
            const std::int64_t covered = std::max<std::int64_t>(texel[channel] - (full - texel.a), 0);
            texel[channel] = static_cast<Sample>((covered * full + texel.a / 2) / texel.a);
        }
    }
}

template <class Sample>
ImageFile decode(const Psd& psd) {
    Stored<Sample> image = join_planes<Sample>(psd);
    ImageFile file{.has_alpha = psd.has_alpha()};
    if (psd.has_alpha() && psd.names_channels && !psd.declares_transparency) {
        file.notes.emplace_back(
            "The document has no transparency, so its first saved channel is used as alpha.");
    } else if (psd.has_alpha() && could_be_mixed_with_white(image)) {
        remove_white(image);
    }
    file.samples = std::move(image);
    return file;
}

}  // namespace

ImageFile load_psd(ByteView bytes) {
    ByteReader reader(bytes, Endian::big);
    Psd psd;
    read_header(reader, psd);
    reader.skip(reader.u32());  // the palette of an indexed document
    read_resources(reader.take(reader.u32()), psd);
    psd.declares_transparency |= layers_declare_transparency(reader.take(reader.u32()));
    read_planes(reader, psd);

    ImageFile file = psd.sample_size == 1 ? decode<std::uint8_t>(psd) : decode<std::uint16_t>(psd);
    file.form.grey = psd.color_channels == 1;
    declare_icc_profile(file, psd.icc);
    return file;
}

}  // namespace fringe
