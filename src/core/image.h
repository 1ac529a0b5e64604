// RGBA pixels whose type says what they hold, so that mixing kinds by accident does not compile.
#pragma once

#include <cassert>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

namespace fringe {

inline constexpr int max_image_side = 16384;

// `as_stored` marks samples whose meaning is kept beside them: a file's, or a GL texture's.
enum class Alpha { straight, premultiplied, as_stored };
enum class Transfer { encoded, linear, as_stored };

template <class Sample>
struct Rgba {
    Sample r, g, b, a;

    constexpr Sample& operator[](int channel) {
        return channel == 0 ? r : channel == 1 ? g : channel == 2 ? b : a;
    }
    constexpr Sample operator[](int channel) const {
        return channel == 0 ? r : channel == 1 ? g : channel == 2 ? b : a;
    }
    bool operator==(const Rgba&) const = default;
};

using Rgba8 = Rgba<std::uint8_t>;
using Rgba16 = Rgba<std::uint16_t>;
using RgbaF = Rgba<float>;

// The sample value that means 1.0.
template <class Sample>
inline constexpr Sample full_scale = std::is_floating_point_v<Sample> ? Sample{1}
                                                                      : std::numeric_limits<Sample>::max();

template <class Sample>
constexpr float to_unit(Sample sample) {
    return static_cast<float>(sample) / static_cast<float>(full_scale<Sample>);
}

// Integer samples are clamped (NaN to 0) and rounded to nearest; floats pass through.
template <class Sample>
constexpr Sample from_unit(float value) {
    if constexpr (std::is_floating_point_v<Sample>) {
        return value;
    } else {
        const float clamped = value > 0.0F ? (value < 1.0F ? value : 1.0F) : 0.0F;
        // NOLINTNEXTLINE(bugprone-incorrect-roundings): never negative, and lround does not vectorise.
        return static_cast<Sample>(clamped * static_cast<float>(full_scale<Sample>) + 0.5F);
    }
}

// Owns its texels: rows run top to bottom with no padding.
template <class SampleType, Alpha alpha_kind, Transfer transfer_kind>
class Image {
public:
    using Sample = SampleType;
    using Texel = Rgba<Sample>;

    Image() = default;
    Image(int width, int height, Texel fill = {})
        : width_(width), height_(height), texels_(area(width, height), fill) {}
    Image(int width, int height, std::vector<Texel> texels)
        : width_(width), height_(height), texels_(std::move(texels)) {
        assert(texels_.size() == area(width, height));
    }

    int width() const { return width_; }
    int height() const { return height_; }
    bool empty() const { return texels_.empty(); }
    bool contains(int x, int y) const { return x >= 0 && y >= 0 && x < width_ && y < height_; }

    Texel& at(int x, int y) { return texels_[area(width_, y) + static_cast<std::size_t>(x)]; }
    const Texel& at(int x, int y) const { return texels_[area(width_, y) + static_cast<std::size_t>(x)]; }
    std::span<Texel> row(int y) { return texels().subspan(area(width_, y), area(width_, 1)); }
    std::span<const Texel> row(int y) const { return texels().subspan(area(width_, y), area(width_, 1)); }
    std::span<Texel> texels() { return texels_; }
    std::span<const Texel> texels() const { return texels_; }

    // The same samples under another meaning, without a copy. Each use is a claim to be checked.
    template <class Other>
    Other relabel() && {
        return Other(std::exchange(width_, 0), std::exchange(height_, 0), std::move(texels_));
    }

    bool operator==(const Image&) const = default;

private:
    static std::size_t area(int width, int height) {
        return static_cast<std::size_t>(width) * static_cast<std::size_t>(height);
    }

    int width_ = 0;
    int height_ = 0;
    std::vector<Texel> texels_;
};

// Straight alpha, sRGB code values: what a PNG holds.
template <class Sample>
using Straight = Image<Sample, Alpha::straight, Transfer::encoded>;
using Image8 = Straight<std::uint8_t>;
using Image16 = Straight<std::uint16_t>;
using StraightImage = std::variant<Image8, Image16>;

// Premultiplied linear light: the form in which averaging is right.
using LightImage = Image<float, Alpha::premultiplied, Transfer::linear>;

template <class Sample>
using Stored = Image<Sample, Alpha::as_stored, Transfer::as_stored>;
using StoredImage = std::variant<Stored<std::uint8_t>, Stored<std::uint16_t>, Stored<float>>;

template <class... Images>
int width_of(const std::variant<Images...>& image) {
    return std::visit([](const auto& held) { return held.width(); }, image);
}

template <class... Images>
int height_of(const std::variant<Images...>& image) {
    return std::visit([](const auto& held) { return held.height(); }, image);
}

struct Size {
    int width = 0;
    int height = 0;

    std::uint64_t area() const {
        return static_cast<std::uint64_t>(width) * static_cast<std::uint64_t>(height);
    }
    bool operator==(const Size&) const = default;
};

}  // namespace fringe
