// OpenEXR, through its own library: premultiplied linear light, shown in its display window.
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfIO.h>
#include <ImfInputFile.h>
#include <ImfRgbaFile.h>
#include <ImfStandardAttributes.h>
#include <ImfVersion.h>

#include <Iex.h>
#include <algorithm>
#include <cstring>
#include <set>

#include "codecs/color_tags/declare.h"
#include "codecs/formats/texel_layout.h"
#include "core/text.h"

namespace fringe {
namespace {

constexpr int band_rows = 32;
constexpr int no_threads = 0;

class MemoryStream : public Imf::IStream {
public:
    explicit MemoryStream(ByteView bytes) : Imf::IStream(""), bytes_(bytes) {}

    bool read(char* out, int size) override {
        if (size < 0 || position_ > bytes_.size() ||
            static_cast<std::size_t>(size) > bytes_.size() - position_) {
            cut_off = true;
            throw Iex::InputExc("Unexpected end of file.");
        }
        std::copy_n(bytes_.data() + position_, size, out);
        position_ += size;
        return position_ < bytes_.size();
    }
    std::uint64_t tellg() override { return position_; }
    void seekg(std::uint64_t position) override { position_ = position; }

    bool cut_off = false;

private:
    ByteView bytes_;
    std::uint64_t position_ = 0;
};

Size extent_of(const Imath::Box2i& box) {
    return checked_size(std::int64_t{box.max.x} - box.min.x + 1, std::int64_t{box.max.y} - box.min.y + 1);
}

// The library allocates what the headers ask for, so their sizes are checked first. Returns their number.
int check_headers(ByteView bytes) {
    ByteReader reader(bytes, Endian::little);
    const int version = reader.seek(4).i32();
    if (Imf::isNonImage(version)) fail("Fringe does not read deep images");
    int parts = 0;
    do {
        ++parts;
        for (std::string_view name = reader.c_string(); !name.empty(); name = reader.c_string()) {
            reader.c_string();  // the type
            ByteReader value(reader.take(reader.u32()), Endian::little);
            if (name == "dataWindow" || name == "displayWindow") {
                const Imath::V2i corner{value.i32(), value.i32()};
                extent_of({corner, Imath::V2i{value.i32(), value.i32()}});
            } else if (name == "tiles") {
                const std::uint32_t width = value.u32();
                checked_size(width, value.u32());
            }
        }
    } while (Imf::isMultiPart(version) && ByteReader(reader).u8() != 0);
    return parts;
}

bool has_channel(const Imf::Header& header, const std::string& name) {
    return header.channels().findChannel(name) != nullptr;
}

// The prefix of the channels to show: none, else that of a renderer's finished pass, else the first with
// colour.
std::string choose_layer(const Imf::Header& header) {
    const auto has_color = [&](const std::string& prefix) {
        return has_channel(header, prefix + "R") || has_channel(header, prefix + "Y");
    };
    if (has_color("")) return "";
    std::set<std::string> layers;
    header.channels().layers(layers);
    std::string chosen;
    for (const std::string& layer : layers) {
        if (!has_channel(header, layer + ".R")) continue;
        const std::string name = lowercase(layer);
        if (name.ends_with("combined") || name.ends_with("beauty") || name.ends_with("rgba"))
            return layer + ".";
        if (chosen.empty()) chosen = layer + ".";
    }
    if (chosen.empty() && !has_channel(header, "A")) fail("it has no R, G, B, Y or A channel");
    return chosen;
}

// Calls read(texels, first row, last row) for one band after another, growing the image as they succeed.
template <class ReadBand>
Stored<float> read_bands(const Imath::Box2i& window, ReadBand read) {
    const Size extent = extent_of(window);
    std::vector<RgbaF> texels;
    texels.reserve(extent.area());
    for (int top = 0; top < extent.height; top += band_rows) {
        const int bottom = std::min(top + band_rows, extent.height);
        const std::size_t start = texels.size();
        texels.resize(Size{extent.width, bottom}.area());
        read(std::span(texels).subspan(start), window.min.y + top, window.min.y + bottom - 1);
    }
    return {extent.width, extent.height, std::move(texels)};
}

Stored<float> read_channels(Imf::InputFile& input, const std::string& layer) {
    const Imath::Box2i window = input.header().dataWindow();
    const bool grey = !has_channel(input.header(), layer + "R");
    return read_bands(window, [&](std::span<RgbaF> band, int first, int last) {
        const Imath::Box2i band_window({window.min.x, first}, {window.max.x, last});
        Imf::FrameBuffer buffer;
        const auto add = [&](const char* name, float* first_sample, double fill) {
            buffer.insert(layer + name,
                          Imf::Slice::Make(Imf::FLOAT, first_sample, band_window, sizeof(RgbaF),
                                           sizeof(RgbaF) * extent_of(window).width, 1, 1, fill));
        };
        add(grey ? "Y" : "R", &band[0].r, 0.0);
        add("G", &band[0].g, 0.0);
        add("B", &band[0].b, 0.0);
        add("A", &band[0].a, 1.0);
        input.setFrameBuffer(buffer);
        input.readPixels(first, last);
        if (!grey) return;
        for (RgbaF& texel : band) texel.g = texel.b = texel.r;
    });
}

// Subsampled chroma is rebuilt only by the library's half-float interface.
Stored<float> read_luminance_chroma(ByteView bytes) {
    MemoryStream stream(bytes);
    Imf::RgbaInputFile input(stream, no_threads);
    const Imath::Box2i window = input.dataWindow();
    const int width = extent_of(window).width;
    std::vector<Imf::Rgba> row(width);
    input.setFrameBuffer(Imf::ComputeBasePointer(row.data(), Imath::V2i(window.min.x, 0), width), 1, 0);
    return read_bands(window, [&](std::span<RgbaF> band, int first, int last) {
        auto out = band.begin();
        for (int y = first; y <= last; ++y) {
            input.readPixels(y);
            for (const Imf::Rgba& texel : row) *out++ = {texel.r, texel.g, texel.b, texel.a};
        }
    });
}

std::optional<Primaries> primaries_of(const Imf::Header& header) {
    if (!Imf::hasChromaticities(header)) return std::nullopt;
    const Imf::Chromaticities& xy = Imf::chromaticities(header);
    return Primaries{xy.white.x, xy.white.y, xy.red.x,  xy.red.y,
                     xy.green.x, xy.green.y, xy.blue.x, xy.blue.y};
}

ImageFile read_first_part(MemoryStream& stream, ByteView bytes) {
    Imf::InputFile input(stream, no_threads);
    if (!input.isComplete()) fail_too_few_pixels();
    const Imf::Header& header = input.header();
    const std::string layer = choose_layer(header);
    const Imath::Box2i data = header.dataWindow();
    const Imath::Box2i display = header.displayWindow();

    const bool chroma = layer.empty() && !has_channel(header, "R") && has_channel(header, "RY");
    ImageFile file{
        .samples = place_on_canvas(chroma ? read_luminance_chroma(bytes) : read_channels(input, layer),
                                   std::int64_t{data.min.x} - display.min.x,
                                   std::int64_t{data.min.y} - display.min.y, extent_of(display)),
        .has_alpha = has_channel(header, layer + "A"),
        .alpha = Alpha::premultiplied};
    if (!file.has_alpha) make_opaque(file.samples);
    replace_non_finite(file);
    if (!layer.empty()) {
        file.notes.push_back(
            fmt::format("The layer '{}' is used.", printable(layer.substr(0, layer.size() - 1))));
    }
    if (!display.intersects(data.min) || !display.intersects(data.max)) {
        file.notes.emplace_back("Pixels outside the display window are left out.");
    }
    declare_linear(file, primaries_of(header));
    return file;
}

}  // namespace

ImageFile load_exr(ByteView bytes) {
    const int parts = check_headers(bytes);
    MemoryStream stream(bytes);
    try {
        ImageFile file = read_first_part(stream, bytes);
        if (parts > 1) file.notes.emplace_back("The file has several parts; the first is used.");
        return file;
    } catch (const Error&) {
        throw;
    } catch (const std::bad_alloc&) {
        throw;
    } catch (const std::exception& error) {
        if (stream.cut_off) fail_cut_off();
        // The library's messages begin with a sentence that names the stream, which has no name.
        const std::string_view message = error.what();
        const std::size_t name_end = message.rfind("\"\". ");
        fail_damaged(printable(message.substr(name_end == std::string_view::npos ? 0 : name_end + 4)));
    }
}

}  // namespace fringe
