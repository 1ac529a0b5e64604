// Arithmetic on all four channels of a texel at once. Compilers do not reliably vectorise across
// channels, so x86-64 gets SSE2; both forms give the same bits.
#pragma once

#include <algorithm>
#include <bit>

#if defined(__SSE2__) || defined(_M_X64)
#include <emmintrin.h>
#define FRINGE_SSE2
#endif

#include "core/image.h"
#include "core/large_vector.h"

namespace fringe {

#ifdef FRINGE_SSE2

inline RgbaF scaled(const RgbaF& texel, float factor) {
    return std::bit_cast<RgbaF>(_mm_mul_ps(std::bit_cast<__m128>(texel), _mm_set1_ps(factor)));
}

inline RgbaF divided(const RgbaF& texel, float divisor) {
    return std::bit_cast<RgbaF>(_mm_div_ps(std::bit_cast<__m128>(texel), _mm_set1_ps(divisor)));
}

inline RgbaF added(const RgbaF& a, const RgbaF& b) {
    return std::bit_cast<RgbaF>(_mm_add_ps(std::bit_cast<__m128>(a), std::bit_cast<__m128>(b)));
}

template <class Sample>
RgbaF as_floats(const Rgba<Sample>& texel) {
    const __m128i zero = _mm_setzero_si128();
    __m128i words;
    if constexpr (sizeof(Sample) == 1) {
        words = _mm_unpacklo_epi8(_mm_cvtsi32_si128(std::bit_cast<int>(texel)), zero);
    } else {
        words = _mm_cvtsi64_si128(std::bit_cast<long long>(texel));
    }
    return std::bit_cast<RgbaF>(_mm_cvtepi32_ps(_mm_unpacklo_epi16(words, zero)));
}

#else

inline RgbaF scaled(const RgbaF& texel, float factor) {
    return {texel.r * factor, texel.g * factor, texel.b * factor, texel.a * factor};
}

inline RgbaF divided(const RgbaF& texel, float divisor) {
    return {texel.r / divisor, texel.g / divisor, texel.b / divisor, texel.a / divisor};
}

inline RgbaF added(const RgbaF& a, const RgbaF& b) {
    return {a.r + b.r, a.g + b.g, a.b + b.b, a.a + b.a};
}

template <class Sample>
RgbaF as_floats(const Rgba<Sample>& texel) {
    return {static_cast<float>(texel.r), static_cast<float>(texel.g), static_cast<float>(texel.b),
            static_cast<float>(texel.a)};
}

#endif

inline void prefetch([[maybe_unused]] const void* address) {
#ifdef FRINGE_SSE2
    _mm_prefetch(static_cast<const char*>(address), _MM_HINT_T0);
#endif
}

// The inverse of as_floats, for values within the sample's range.
template <class Sample>
Rgba<Sample> as_samples(const RgbaF& values) {
    const RgbaF raised = added(values, {0.5F, 0.5F, 0.5F, 0.5F});
#ifdef FRINGE_SSE2
    if constexpr (sizeof(Sample) == 1) {
        const __m128i whole = _mm_cvttps_epi32(std::bit_cast<__m128>(raised));
        const __m128i words = _mm_packs_epi32(whole, whole);
        return std::bit_cast<Rgba8>(_mm_cvtsi128_si32(_mm_packus_epi16(words, words)));
    }
#endif
    return {static_cast<Sample>(raised.r), static_cast<Sample>(raised.g), static_cast<Sample>(raised.b),
            static_cast<Sample>(raised.a)};
}

inline RgbaF weighted_sum(const RgbaF& a, float weight_a, const RgbaF& b, float weight_b) {
    return added(scaled(a, weight_a), scaled(b, weight_b));
}

template <class Function>
RgbaF map_color(const RgbaF& texel, Function function) {
    return {function(texel.r), function(texel.g), function(texel.b), texel.a};
}

template <class Sample>
RgbaF unit_texel(const Rgba<Sample>& texel) {
    return divided(as_floats(texel), full_scale<Sample>);
}

template <class Sample>
Rgba<Sample> rounded_texel(const RgbaF& texel) {
    return {from_unit<Sample>(texel.r), from_unit<Sample>(texel.g), from_unit<Sample>(texel.b),
            from_unit<Sample>(texel.a)};
}

template <class Result>
Result large_image(int width, int height) {
    return Result(width, height, large_vector<typename Result::Texel>(std::size_t{1} * width * height));
}

struct Unpremultiplied {
    RgbaF straight;  // not clamped; black where alpha is 0
    RgbaF glow;      // what coverage cannot account for, with no alpha
};

// `texel` is in the space in which alpha was multiplied in, and so is the result.
inline Unpremultiplied unpremultiplied(const RgbaF& texel) {
    const auto straight = [&](float value) { return texel.a > 0 ? value / texel.a : 0.0F; };
    const auto excess = [&](float value) { return std::max(value - texel.a, 0.0F); };
    return {map_color(texel, straight), map_color({texel.r, texel.g, texel.b, 0}, excess)};
}

}  // namespace fringe
