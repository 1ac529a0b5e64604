// JPEG, turned upright as its EXIF data says.
#include "codecs/byte_reader.h"
#include "codecs/color_tags/icc.h"
#include "codecs/formats/jpeg_survey.h"
#include "codecs/formats/stb_decoder.h"
#include "codecs/formats/texel_layout.h"

namespace fringe {
namespace {

constexpr int upright = 1;

void turn_upright(ImageFile& file, ByteView exif) {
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

}  // namespace

ImageFile load_jpeg(ByteView bytes) {
    const JpegSurvey survey = survey_jpeg(bytes);
    ImageFile file{.samples = stb_decode<std::uint8_t>({bytes}, survey.extent)};
    turn_upright(file, survey.exif);
    if (survey.has_stray_bytes) {
        file.notes.emplace_back(
            "A few bytes of the file belong to nothing. Some cameras do this; so does damage.");
    }
    if (survey.is_cmyk) {
        file.notes.emplace_back(
            "CMYK is converted to RGB without a profile, so the colours are approximate.");
    } else {
        declare_icc_profile(file, survey.icc);
    }
    return file;
}

}  // namespace fringe
