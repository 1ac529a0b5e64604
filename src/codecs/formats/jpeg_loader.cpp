// JPEG, through libjpeg-turbo, turned upright as its EXIF data says.
#include <csetjmp>
#include <cstdio>
#include <cstdlib>

// jerror.h depends on jpeglib.h.
// clang-format off
#include <jpeglib.h>
#include <jerror.h>
// clang-format on

#include "codecs/color_tags/declare.h"
#include "codecs/formats/texel_layout.h"
#include "core/large_vector.h"

namespace fringe {
namespace {

constexpr int max_scans = 256;  // writers use about ten, and each costs a pass over the image
constexpr int exif_marker = JPEG_APP0 + 1;
constexpr int icc_marker = JPEG_APP0 + 2;

// libjpeg reports errors by a call that must not return, and exceptions may not cross its C frames.
class Decompressor {
public:
    Decompressor() {
        info.err = jpeg_std_error(&errors_);
        info.client_data = this;
        errors_.error_exit = give_up;
        errors_.emit_message = on_message;
        progress_.progress_monitor = on_progress;
    }
    Decompressor(const Decompressor&) = delete;
    Decompressor& operator=(const Decompressor&) = delete;
    ~Decompressor() { jpeg_destroy_decompress(&info); }

    // `calls` may hold no object that has a destructor.
    template <class Calls>
    void run(Calls calls) {
        if (setjmp(escape_) != 0) report();
        calls();
    }

    void start(ByteView bytes) {
        jpeg_create_decompress(&info);
        info.progress = &progress_;
        jpeg_mem_src(&info, bytes.data(), static_cast<unsigned long>(bytes.size()));
    }

    jpeg_decompress_struct info{};
    bool has_stray_bytes = false;

private:
    static Decompressor& owner(j_common_ptr info) { return *static_cast<Decompressor*>(info->client_data); }

    [[noreturn]] static void give_up(j_common_ptr info) { std::longjmp(owner(info).escape_, 1); }

    static void on_progress(j_common_ptr info) {
        if (owner(info).info.input_scan_number > max_scans) give_up(info);
    }

    static void on_message(j_common_ptr info, int level) {
        const int code = info->err->msg_code;
        const bool is_warning = level < 0;
        if (!is_warning || code == JWRN_JFIF_MAJOR || code == JWRN_ADOBE_XFORM ||
            code == JWRN_NOT_SEQUENTIAL || code == JWRN_BOGUS_ICC) {
            return;
        }
        // Some cameras leave a few bytes after the last block. More means that blocks were misread.
        if (code != JWRN_EXTRANEOUS_DATA || info->err->msg_parm.i[0] > 16) give_up(info);
        owner(info).has_stray_bytes = true;
    }

    [[noreturn]] void report() {
        if (info.input_scan_number > max_scans) fail("it has more than {} scans", max_scans);
        if (errors_.msg_code == JWRN_JPEG_EOF) fail_cut_off();
        if (errors_.msg_code == JWRN_HIT_MARKER) fail_too_few_pixels();
        if (errors_.msg_code == JERR_IMAGE_TOO_BIG) checked_size(info.image_width, info.image_height);
        if (errors_.msg_code == JERR_BAD_PRECISION || errors_.msg_code == JERR_SOF_UNSUPPORTED) {
            fail("Fringe does not read lossless or 12-bit JPEG");
        }
        char message[JMSG_LENGTH_MAX];
        errors_.format_message(reinterpret_cast<j_common_ptr>(&info), message);
        fail_damaged(message);
    }

    jpeg_error_mgr errors_{};
    jpeg_progress_mgr progress_{};
    std::jmp_buf escape_{};
};

Bytes find_exif(const jpeg_decompress_struct& info) {
    constexpr std::string_view signature{"Exif\0\0", 6};
    for (jpeg_saved_marker_ptr marker = info.marker_list; marker; marker = marker->next) {
        const ByteView data(marker->data, marker->data_length);
        if (marker->marker == exif_marker && as_text(data).starts_with(signature)) {
            return {data.begin() + signature.size(), data.end()};
        }
    }
    return {};
}

Bytes find_icc(Decompressor& jpeg) {
    JOCTET* data = nullptr;
    unsigned int size = 0;
    jpeg.run([&] { jpeg_read_icc_profile(&jpeg.info, &data, &size); });
    Bytes icc(data, data + size);
    std::free(data);
    return icc;
}

void turn_upright(ImageFile& file, ByteView exif) {
    constexpr int upright = 1;
    constexpr int orientation_tag = 0x0112;
    constexpr int long_type = 4;
    if (exif.empty()) return;
    int orientation = upright;
    try {
        ByteReader reader(exif, exif[0] == 'I' ? Endian::little : Endian::big);
        reader.seek(reader.skip(4).u32());
        for (int entries = reader.u16(); entries > 0 && orientation == upright; --entries) {
            const int tag = reader.u16();
            const int type = reader.u16();
            ByteReader value = reader.skip(4);
            if (tag == orientation_tag) orientation = type == long_type ? value.i32() : value.u16();
            reader.skip(4);
        }
    } catch (const Error&) {
        file.notes.emplace_back("The EXIF data is damaged, so any rotation in it is not applied.");
    }
    if (orientation <= upright || orientation > 8) return;
    apply_orientation(file.samples, orientation);
    file.notes.emplace_back(
        "The picture is turned or mirrored as its EXIF data says, which most engines ignore.");
}

Stored8 read_scanlines(Decompressor& jpeg, Size extent, bool cmyk) {
    jpeg.info.out_color_space = cmyk ? JCS_CMYK : JCS_EXT_RGBA;
    jpeg.run([&] { jpeg_start_decompress(&jpeg.info); });
    std::vector<Rgba8> texels;
    reserve_large(texels, extent.area());
    for (int y = 0; y < extent.height; ++y) {
        texels.resize(texels.size() + extent.width);
        JSAMPROW row = &std::span(texels).last(extent.width)[0].r;
        jpeg.run([&] { jpeg_read_scanlines(&jpeg.info, &row, 1); });
    }
    jpeg.run([&] { jpeg_finish_decompress(&jpeg.info); });
    // Inks are stored inverted, as Photoshop began.
    for (Rgba8& texel : cmyk ? texels : std::span<Rgba8>()) {
        const auto inked = [&](int ink) { return static_cast<std::uint8_t>((ink * texel.a + 127) / 255); };
        texel = {inked(texel.r), inked(texel.g), inked(texel.b), 255};
    }
    return {extent.width, extent.height, std::move(texels)};
}

}  // namespace

ImageFile load_jpeg(ByteView bytes) {
    Decompressor jpeg;
    jpeg.run([&] {
        jpeg.start(bytes);
        for (const int marker : {exif_marker, icc_marker}) jpeg_save_markers(&jpeg.info, marker, 0xffff);
        jpeg_read_header(&jpeg.info, TRUE);
    });
    const Size extent = checked_size(jpeg.info.image_width, jpeg.info.image_height);
    // Its decoder cannot tell when the data runs out.
    if (jpeg.info.arith_code) fail("Fringe does not read arithmetic-coded JPEG");
    const bool cmyk = jpeg.info.num_components == 4;
    const Bytes icc = find_icc(jpeg);
    const Bytes exif = find_exif(jpeg.info);

    ImageFile file{.form = {.grey = jpeg.info.num_components == 1}};
    file.samples = read_scanlines(jpeg, extent, cmyk);
    turn_upright(file, exif);
    if (jpeg.has_stray_bytes) {
        file.notes.emplace_back(
            "A few bytes of the file belong to nothing. Some cameras do this; so does damage.");
    }
    if (cmyk) {
        file.notes.emplace_back(
            "CMYK is converted to RGB without a profile, so the colours are approximate.");
    } else {
        declare_icc_profile(file, icc);
    }
    return file;
}

}  // namespace fringe
