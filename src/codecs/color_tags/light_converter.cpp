#include "codecs/color_tags/light_converter.h"

#include <algorithm>
#include <cmath>

#include "codecs/color_tags/lcms.h"
#include "core/srgb.h"

namespace fringe {
namespace {

// A multiple of 255, so that 8-bit codes fall on entries.
constexpr int curve_steps = 255 * 16;

// SMPTE ST 2084, scaled so that the diffuse white of ITU-R BT.2408, 203 cd/m2, is 1.
float pq_decode(float code) {
    const double power = std::pow(code, 32.0 / 2523.0);
    const double ratio = std::max(power - 107.0 / 128.0, 0.0) / (2413.0 / 128.0 - 2392.0 / 128.0 * power);
    return static_cast<float>(std::pow(ratio, 8192.0 / 1305.0) * 10000.0 / 203.0);
}

// The scene light of ITU-R BT.2100, scaled so that diffuse white, a signal of 75%, is 1.
float hlg_decode(float code) {
    const auto scene = [](float signal) {
        return signal <= 0.5F ? signal * signal / 3.0F
                              : (std::exp((signal - 0.55991073F) / 0.17883277F) + 0.28466892F) / 12.0F;
    };
    return scene(code) / scene(0.75F);
}

float decode(const ColorSpace& space, float stored) {
    const float code = std::clamp((stored - space.black) / (space.white - space.black), 0.0F, 1.0F);
    switch (space.curve) {
        case Curve::srgb: return srgb_decode(code);
        case Curve::linear: return code;
        case Curve::power: return std::pow(code, static_cast<float>(space.exponent));
        case Curve::pq: return pq_decode(code);
        case Curve::hlg: return hlg_decode(code);
    }
    return code;
}

template <class Function>
std::vector<float> tabulate(Function function) {
    std::vector<float> table(curve_steps + 1);
    for (int step = 0; step <= curve_steps; ++step)
        table[step] = function(static_cast<float>(step) / curve_steps);
    return table;
}

// Past 1 the curve carries on in proportion, which keeps the bright values of a linear profile.
float look_up(const std::vector<float>& curve, float code) {
    if (curve.empty()) return code;
    if (code >= 1.0F) return curve.back() * code;
    const float position = code > 0.0F ? code * curve_steps : 0.0F;
    const int step = std::min(static_cast<int>(position), curve_steps - 1);
    return curve[step] + (curve[step + 1] - curve[step]) * (position - static_cast<float>(step));
}

bool is_finite(Rgb color) {
    return std::isfinite(color[0] + color[1] + color[2]);
}

// Profiles of sRGB round its primaries differently, by up to this much of a colour's strongest channel.
constexpr float primaries_tolerance = 0.002F;

}  // namespace

std::optional<LightConverter> LightConverter::create(const ColorSpace& space) {
    LightConverter converter;
    if (!space.icc.empty()) {
        if (!converter.load_profile(space.icc)) return std::nullopt;
    } else {
        if (space.curve != Curve::linear || space.black != 0.0F) {
            converter.curves_.fill(tabulate([&](float code) { return decode(space, code); }));
        }
        if (space.primaries) {
            const Transform transform = transform_to_light(linear_profile(*space.primaries));
            if (!transform) return std::nullopt;
            cmsDoTransform(transform.get(), converter.primaries_.data(), converter.primaries_.data(), 3);
        }
    }
    Rgb white[] = {{1, 1, 1}};
    converter.convert(white);
    if (!is_finite(white[0]) || white[0][1] <= 0.0F) return std::nullopt;
    return converter;
}

bool LightConverter::load_profile(ByteView icc) {
    const Profile profile = open_profile(icc);
    Transform transform = transform_to_light(profile);
    if (!transform) return false;
    if (!cmsIsMatrixShaper(profile.get()) || cmsIsTag(profile.get(), cmsSigAToB0Tag) ||
        cmsIsTag(profile.get(), cmsSigDToB1Tag)) {
        transform_ = std::move(transform);
        return true;
    }
    // Nearly every RGB profile is three curves and a matrix, which tables apply many times faster.
    cmsDoTransform(transform.get(), primaries_.data(), primaries_.data(), 3);
    constexpr cmsTagSignature tags[] = {cmsSigRedTRCTag, cmsSigGreenTRCTag, cmsSigBlueTRCTag};
    for (int channel = 0; channel < 3; ++channel) {
        const auto* curve = static_cast<const cmsToneCurve*>(cmsReadTag(profile.get(), tags[channel]));
        if (!curve) return false;
        // A curve that does not run from 0 to 1 would have tainted the primaries measured above.
        if (std::abs(cmsEvalToneCurveFloat(curve, 0.0F)) + std::abs(cmsEvalToneCurveFloat(curve, 1.0F) - 1) >
            1e-4F) {
            transform_ = std::move(transform);
            return true;
        }
        curves_[channel] = tabulate([&](float code) { return cmsEvalToneCurveFloat(curve, code); });
    }
    return true;
}

void LightConverter::convert(std::span<Rgb> colors) const {
    if (transform_) {
        return cmsDoTransform(transform_.get(), colors.data(), colors.data(),
                              static_cast<cmsUInt32Number>(colors.size()));
    }
    for (Rgb& color : colors) {
        Rgb light{};
        for (int source = 0; source < 3; ++source) {
            const float amount = look_up(curves_[source], color[source]);
            for (int channel = 0; channel < 3; ++channel)
                light[channel] += amount * primaries_[source][channel];
        }
        color = light;
    }
}

bool LightConverter::has_nearly_srgb_primaries() const {
    std::array<Rgb, 3> primaries = LightConverter().primaries_;
    convert(primaries);
    for (int source = 0; source < 3; ++source) {
        for (int channel = 0; channel < 3; ++channel) {
            const float wanted = source == channel ? 1.0F : 0.0F;
            if (!(std::abs(primaries[source][channel] - wanted) <= primaries_tolerance)) return false;
        }
    }
    return true;
}

bool LightConverter::is_nearly_srgb() const {
    std::vector<Rgb> greys(256);
    for (int code = 0; code < 256; ++code) greys[code].fill(static_cast<float>(code) / 255.0F);
    convert(greys);
    for (int code = 0; code < 256; ++code) {
        for (const float light : greys[code]) {
            if (!(std::abs(srgb_encode(light) * 255.0F - static_cast<float>(code)) < 1.0F)) return false;
        }
    }
    return has_nearly_srgb_primaries();
}

}  // namespace fringe
