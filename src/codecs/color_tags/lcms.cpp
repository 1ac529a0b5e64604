#include "codecs/color_tags/lcms.h"

namespace fringe {

Profile open_profile(ByteView icc) {
    return Profile(cmsOpenProfileFromMem(icc.data(), static_cast<cmsUInt32Number>(icc.size())));
}

Profile rgb_profile(const Primaries& xy, cmsToneCurve* curve) {
    if (!curve || !(xy[1] > 0.0)) return nullptr;
    const cmsCIExyY white{xy[0], xy[1], 1.0};
    const cmsCIExyYTRIPLE corners{{xy[2], xy[3], 1.0}, {xy[4], xy[5], 1.0}, {xy[6], xy[7], 1.0}};
    cmsToneCurve* const curves[] = {curve, curve, curve};
    return Profile(cmsCreateRGBProfile(&white, &corners, curves));
}

Profile linear_profile(const Primaries& primaries) {
    return rgb_profile(primaries, ToneCurve(cmsBuildGamma(nullptr, 1.0)).get());
}

Transform transform_to_light(const Profile& profile, cmsUInt32Number format) {
    const Profile light = linear_profile(srgb_primaries);
    if (!profile || !light) return nullptr;
    return Transform(cmsCreateTransform(profile.get(), format, light.get(), TYPE_RGB_FLT,
                                        INTENT_RELATIVE_COLORIMETRIC,
                                        cmsFLAGS_NOCACHE | cmsFLAGS_NOOPTIMIZE));
}

}  // namespace fringe
