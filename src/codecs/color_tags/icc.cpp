#include <algorithm>

#include "codecs/color_tags/declare.h"
#include "codecs/color_tags/lcms.h"
#include "codecs/color_tags/light_converter.h"
#include "codecs/deflate.h"
#include "core/error.h"
#include "core/image.h"
#include "core/text.h"

namespace fringe {
namespace {

std::string describe(const Profile& profile) {
    char text[80] = {};
    if (profile) cmsGetProfileInfoASCII(profile.get(), cmsInfoDescription, "en", "US", text, sizeof text - 1);
    return text[0] == 0 ? "ICC profile" : fmt::format("ICC profile '{}'", printable(text));
}

// An RGB profile with sRGB's primaries that shows greys as the grey profile does. Empty if there is none.
Bytes restate_as_rgb(const Profile& grey, ByteView original) {
    const Transform transform = transform_to_light(grey, TYPE_GRAY_FLT);
    if (!transform) return {};
    constexpr int steps = 255 * 4;
    std::vector<cmsUInt16Number> table;
    for (int step = 0; step <= steps; ++step) {
        const float code = static_cast<float>(step) / steps;
        Rgb light{};
        cmsDoTransform(transform.get(), &code, light.data(), 1);
        table.push_back(from_unit<std::uint16_t>(light[1]));
    }
    const ToneCurve curve(cmsBuildTabulatedToneCurve16(nullptr, steps + 1, table.data()));
    const Profile rgb = rgb_profile(srgb_primaries, curve.get());
    cmsUInt32Number size = 0;
    if (!rgb || !cmsSaveProfileToMem(rgb.get(), nullptr, &size)) return {};
    Bytes icc(size);
    if (!cmsSaveProfileToMem(rgb.get(), icc.data(), &size)) return {};
    // With the original's date in place of today's, the same input always gives the same output.
    constexpr int date_offset = 24;
    constexpr int date_size = 12;
    std::copy_n(original.begin() + date_offset, date_size, icc.begin() + date_offset);
    return icc;
}

Bytes rgb_form(const Profile& profile, ByteView icc) {
    if (!profile) return {};
    if (cmsGetColorSpace(profile.get()) == cmsSigGrayData) return restate_as_rgb(profile, icc);
    return cmsGetColorSpace(profile.get()) == cmsSigRgbData ? Bytes(icc.begin(), icc.end()) : Bytes();
}

PngChunk iccp_chunk(ByteView icc) {
    const ByteView name_and_method = as_bytes({"ICC profile\0\0", 13});
    Bytes data = deflate(icc);
    data.insert(data.begin(), name_and_method.begin(), name_and_method.end());
    return {"iCCP", std::move(data)};
}

}  // namespace

bool declare_icc_profile(ImageFile& file, ByteView icc) {
    if (icc.empty()) return false;
    const Profile profile = open_profile(icc);
    const Bytes rgb = rgb_form(profile, icc);
    if (rgb.empty()) {
        note_unusable(file, describe(profile));
        return false;
    }
    if (!declare_space(file, {.icc = rgb}, describe(profile))) return false;
    file.color_chunks.push_back(iccp_chunk(rgb));
    if (cmsGetColorSpace(profile.get()) == cmsSigGrayData) file.form.grey_profile = iccp_chunk(icc);
    return true;
}

}  // namespace fringe
