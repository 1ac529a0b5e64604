// Little CMS handles that close themselves.
#pragma once

#include <lcms2.h>

#include <memory>

#include "codecs/color_space.h"

namespace fringe {

template <auto release>
struct Release {
    void operator()(auto* handle) const { release(handle); }
};

using Profile = std::unique_ptr<void, Release<cmsCloseProfile>>;
using Transform = std::unique_ptr<void, Release<cmsDeleteTransform>>;
using ToneCurve = std::unique_ptr<cmsToneCurve, Release<cmsFreeToneCurve>>;

inline constexpr Primaries srgb_primaries{0.3127, 0.3290, 0.64, 0.33, 0.30, 0.60, 0.15, 0.06};

// Each of these returns null if its input is null or makes no sense.
Profile open_profile(ByteView icc);
Profile rgb_profile(const Primaries& primaries, cmsToneCurve* curve);
Profile linear_profile(const Primaries& primaries);

// From floats of `format` to linear sRGB floats, white to white. Threads may share the result.
Transform transform_to_light(const Profile& profile, cmsUInt32Number format = TYPE_RGB_FLT);

}  // namespace fringe
