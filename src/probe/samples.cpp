#include "probe/samples.h"

#include <algorithm>
#include <cmath>

namespace fringe {
namespace {

// Texels left out at each edge of a region: room for a wide filter at half size, and for JPEG's ringing.
constexpr int edge_margin = 10;

struct Span {
    int begin, end;
};

// The pixels whose centres lie between two texels, less the margins; at least one.
Span pixels_between(Axis axis, int first, int last, int limit) {
    const float a = axis.pixel(static_cast<float>(first + edge_margin));
    const float b = axis.pixel(static_cast<float>(last - edge_margin));
    const int begin = std::clamp(static_cast<int>(std::lround(std::min(a, b))), 0, limit - 1);
    return {begin, std::clamp(static_cast<int>(std::lround(std::max(a, b))), begin + 1, limit)};
}

Swatch average(const Image8& image, Span columns, Span rows) {
    std::array<double, 4> sum{};
    double squares = 0;
    for (int y = rows.begin; y < rows.end; ++y) {
        for (int x = columns.begin; x < columns.end; ++x) {
            const Rgba8 pixel = image.at(x, y);
            for (int channel = 0; channel < 4; ++channel) sum[channel] += pixel[channel];
            squares += std::pow(double{luma(pixel.r, pixel.g, pixel.b)}, 2);
        }
    }
    const double count = static_cast<double>(columns.end - columns.begin) * (rows.end - rows.begin);
    const auto mean = [&](int channel) { return static_cast<float>(sum[channel] / count); };
    const Rgb color{mean(0), mean(1), mean(2)};
    const double variance = squares / count - std::pow(double{luma(color)}, 2);
    return {color, mean(3), static_cast<float>(std::sqrt(std::max(variance, 0.0)))};
}

class Sampler {
public:
    Sampler(const Image8& image, Axis x, Axis y) : image_(image), x_(x), y_(y) {}

    Swatch swatch(card::Region region) const { return average(image_, columns(region), rows(region)); }

    template <class Band, std::size_t count>
    std::vector<Column<count>> through(const std::array<Band, count>& bands) const {
        return through(bands, bands[0].region);
    }

    // `across` gives the columns.
    template <class Band, std::size_t count>
    std::vector<Column<count>> through(const std::array<Band, count>& bands, card::Region across) const {
        std::vector<Column<count>> found;
        const Span span = columns(across);
        for (int x = span.begin; x < span.end; ++x) {
            Column<count>& column = found.emplace_back();
            column.texel = x_.texel(static_cast<float>(x) + 0.5F);
            for (std::size_t i = 0; i < count; ++i) {
                column.luma[i] = luma(average(image_, {x, x + 1}, rows(bands[i].region)).color);
            }
        }
        if (x_.step < 0) std::reverse(found.begin(), found.end());
        return found;
    }

    int soft_edges() const {
        const Span span = columns({0, 0, card::side, 0});
        const int row = std::clamp(static_cast<int>(y_.pixel(card::frame / 2.0F)), 0, image_.height() - 1);
        int count = 0;
        for (int x = span.begin; x < span.end; ++x) {
            const float value = luma(average(image_, {x, x + 1}, {row, row + 1}).color);
            if (value > 40 && value < 215) ++count;
        }
        return count;
    }

private:
    Span columns(card::Region region) const {
        return pixels_between(x_, region.left, region.right, image_.width());
    }
    Span rows(card::Region region) const {
        return pixels_between(y_, region.top, region.bottom, image_.height());
    }

    const Image8& image_;
    Axis x_, y_;
};

}  // namespace

float CardSamples::likeness() const {
    float count = 0, sum_a = 0, sum_b = 0, sum_aa = 0, sum_bb = 0, sum_ab = 0;
    for (std::size_t i = 0; i < opaque.size(); ++i) {
        for (int channel = 0; channel < 3; ++channel) {
            const float a = card::opaque_patches[i].color[channel];
            const float b = opaque[i].color[channel];
            count += 1;
            sum_a += a;
            sum_b += b;
            sum_aa += a * a;
            sum_bb += b * b;
            sum_ab += a * b;
        }
    }
    const float variances = (sum_aa - sum_a * sum_a / count) * (sum_bb - sum_b * sum_b / count);
    return (sum_ab - sum_a * sum_b / count) / std::sqrt(std::max(variances, 1.0F));
}

CardSamples sample_card(const Image8& screenshot, const Sighting& sighting) {
    CardSamples samples;
    for (const Axis x : {sighting.x, sighting.x.flipped()}) {
        for (const Axis y : {sighting.y, sighting.y.flipped()}) {
            CardSamples turned{x, y};
            for (std::size_t i = 0; i < turned.opaque.size(); ++i)
                turned.opaque[i] = Sampler(screenshot, x, y).swatch(card::opaque_patches[i].region);
            const bool is_first = x.step > 0 && y.step > 0;
            if (is_first || turned.likeness() > samples.likeness()) samples = turned;
        }
    }
    const Sampler sampler(screenshot, samples.x, samples.y);
    for (std::size_t i = 0; i < samples.translucent.size(); ++i) {
        samples.translucent[i] = sampler.swatch(card::translucent_patches[i].region);
    }
    for (std::size_t i = 0; i < samples.windows.size(); ++i)
        samples.windows[i] = sampler.swatch(card::windows[i]);
    samples.stripes = sampler.through(card::stripes);
    samples.ramps = sampler.through(card::ramps);
    constexpr int start = card::ramps[0].region.left + card::gutter;
    samples.ramp_starts =
        sampler.through(card::ramps, {start - 1 - edge_margin, 0, start + 1 + edge_margin, 0});
    std::erase_if(samples.ramp_starts,
                  [](const RampColumn& column) { return std::abs(column.texel - start) > 0.5F; });
    samples.soft_edges = sampler.soft_edges();
    return samples;
}

}  // namespace fringe
