#include "render/cpu_model.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

namespace fringe::test {
namespace {

struct Level {
    int width;
    int height;
    std::vector<Channels> texels;

    const Channels& at(int x, int y) const {
        return texels[std::clamp(y, 0, height - 1) * width + std::clamp(x, 0, width - 1)];
    }
};

void accumulate(Channels& sum, const Channels& value, double weight) {
    for (int c = 0; c < 4; ++c) sum[c] += value[c] * weight;
}

// The share of texel `coarse`, of `coarse_count`, that texel `fine`, of `fine_count`, covers.
double overlap(int coarse, int coarse_count, int fine, int fine_count) {
    const double low = std::max(1.0 * coarse / coarse_count, 1.0 * fine / fine_count);
    const double high = std::min((coarse + 1.0) / coarse_count, (fine + 1.0) / fine_count);
    return std::max(high - low, 0.0) * coarse_count;
}

Level halve(const Level& fine) {
    Level coarse{std::max(fine.width / 2, 1), std::max(fine.height / 2, 1)};
    for (int index = 0; index < coarse.width * coarse.height; ++index) {
        Channels& sum = coarse.texels.emplace_back();
        for (int y = 0; y < fine.height; ++y) {
            const double share = overlap(index / coarse.width, coarse.height, y, fine.height);
            for (int x = 0; x < fine.width && share > 0; ++x)
                accumulate(sum, fine.at(x, y),
                           share * overlap(index % coarse.width, coarse.width, x, fine.width));
        }
    }
    return coarse;
}

std::vector<Level> mip_chain(const Image8& texture, const ModelPane& pane) {
    std::vector<Level> levels{{texture.width(), texture.height()}};
    for (const Rgba8 texel : texture.texels()) {
        Channels& value = levels[0].texels.emplace_back();
        value[3] = texel.a / 255.0;
        for (int c = 0; c < 3; ++c)
            value[c] = (pane.linear ? decode(texel[c] / 255.0) : texel[c] / 255.0) *
                       (pane.premultiplied ? value[3] : 1);
    }
    while (levels.back().texels.size() > 1) levels.push_back(halve(levels.back()));
    return levels;
}

void add_bilinear(Channels& sum, const Level& level, double u, double v, double weight) {
    const double x = u * level.width - 0.5;
    const double y = v * level.height - 0.5;
    for (const double row : {std::floor(y), std::floor(y) + 1}) {
        for (const double column : {std::floor(x), std::floor(x) + 1}) {
            accumulate(sum, level.at(static_cast<int>(column), static_cast<int>(row)),
                       weight * (1 - std::abs(x - column)) * (1 - std::abs(y - row)));
        }
    }
}

Channels trilinear(const std::vector<Level>& levels, double u, double v, double zoom) {
    const double lod = std::clamp(-std::log2(zoom), 0.0, static_cast<double>(levels.size() - 1));
    Channels sum{};
    for (std::size_t level = 0; level < levels.size(); ++level) {
        add_bilinear(sum, levels[level], u, v, std::max(1 - std::abs(lod - static_cast<double>(level)), 0.0));
    }
    return sum;
}

}  // namespace

double decode(double code) {
    return code <= 0.04045 ? code / 12.92 : std::pow((code + 0.055) / 1.055, 2.4);
}

double encode(double light) {
    return light <= 0.0031308 ? light * 12.92 : 1.055 * std::pow(light, 1 / 2.4) - 0.055;
}

Image8 model_picture(const Image8& texture, const ModelPane& pane, const ModelView& view) {
    const std::vector<Level> levels = mip_chain(texture, pane);
    const double angle = view.degrees * std::numbers::pi / 180;
    const double half_width = texture.width() * view.zoom / 2;
    const double half_height = texture.height() * view.zoom / 2;
    Image8 picture(view.width, view.height, view.background);
    for (int index = 0; index < view.width * view.height; ++index) {
        const int row = index / view.width;
        const double right = index % view.width + 0.5 - view.width / 2.0 - view.offset_x;
        const double down = row + 0.5 - view.height / 2.0 - view.offset_y;
        const double x = right * std::cos(angle) + down * std::sin(angle);
        const double y = down * std::cos(angle) - right * std::sin(angle);
        const double outside = std::max(std::abs(x) - half_width, std::abs(y) - half_height);
        Rgba8& pixel = picture.texels()[index];
        if (std::abs(outside) < 1.0 / 16) pixel.a = 0;
        if (outside > 0) continue;

        const Channels sample =
            trilinear(levels, 0.5 + x / half_width / 2, 0.5 + y / half_height / 2, view.zoom);
        for (int c = 0; c < 3; ++c) {
            const double behind = pane.linear ? decode(pixel[c] / 255.0) : pixel[c] / 255.0;
            const double mixed = sample[c] * (pane.premultiplied ? 1 : sample[3]) + behind * (1 - sample[3]);
            pixel[c] = static_cast<std::uint8_t>(std::lround(255 * (pane.linear ? encode(mixed) : mixed)));
        }
    }
    return picture;
}

double model_blend(const std::string& equation, const std::string& source_factor,
                   const std::string& destination_factor, const Channels& source, const Channels& destination,
                   const Channels& constant, int channel) {
    const std::map<std::string, double> terms{
        {"zero", 0},
        {"one", 1},
        {"src-color", source[channel]},
        {"dst-color", destination[channel]},
        {"src-alpha", source[3]},
        {"dst-alpha", destination[3]},
        {"constant-color", constant[channel]},
        {"constant-alpha", constant[3]},
        {"src-alpha-saturate", channel == 3 ? 1 : std::min(source[3], 1 - destination[3])}};
    const auto factor = [&](const std::string& name) {
        return name.starts_with("one-minus-") ? 1 - terms.at(name.substr(10)) : terms.at(name);
    };
    const double s = source[channel] * factor(source_factor);
    const double d = destination[channel] * factor(destination_factor);
    const std::map<std::string, double> results{{"add", s + d},
                                                {"subtract", s - d},
                                                {"reverse-subtract", d - s},
                                                {"min", std::min(source[channel], destination[channel])},
                                                {"max", std::max(source[channel], destination[channel])}};
    return std::clamp(results.at(equation), 0.0, 1.0);
}

}  // namespace fringe::test
