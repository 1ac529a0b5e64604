#include "render/measure/measure.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace fringe {
namespace {

int neighbourhood_error(const Image8& pane, const Image8& reference, glm::ivec2 centre) {
    constexpr int radius = 2;
    int total = 0;
    for (int y = centre.y - radius; y <= centre.y + radius; ++y) {
        for (int x = centre.x - radius; x <= centre.x + radius; ++x) {
            if (pane.contains(x, y)) total += pixel_error(pane.at(x, y), reference.at(x, y));
        }
    }
    return total;
}

glm::ivec2 worst_pixel(const Image8& pane, const Image8& reference, int largest) {
    glm::ivec2 worst(pane.width() / 2, pane.height() / 2);
    int worst_around = 0;
    for (int y = 0; y < pane.height() && largest > 0; ++y) {
        for (int x = 0; x < pane.width(); ++x) {
            if (pixel_error(pane.at(x, y), reference.at(x, y)) != largest) continue;
            const int around = neighbourhood_error(pane, reference, {x, y});
            if (around <= worst_around) continue;
            worst_around = around;
            worst = {x, y};
        }
    }
    return worst;
}

// The main axis of the structure tensor, which, unlike a mean gradient, survives both sides of a thin line.
glm::dvec2 edge_normal(const Image8& picture, glm::ivec2 centre) {
    constexpr int radius = 3;
    const auto at = [&](int x, int y) {
        return picture.at(std::clamp(x, 0, picture.width() - 1), std::clamp(y, 0, picture.height() - 1));
    };
    double xx_less_yy = 0;
    double xy = 0;
    for (int y = centre.y - radius; y <= centre.y + radius; ++y) {
        for (int x = centre.x - radius; x <= centre.x + radius; ++x) {
            for (int c = 0; c < 3; ++c) {
                const int dx = at(x + 1, y)[c] - at(x - 1, y)[c];
                const int dy = at(x, y + 1)[c] - at(x, y - 1)[c];
                xx_less_yy += dx * dx - dy * dy;
                xy += dx * dy;
            }
        }
    }
    const double angle = std::atan2(2 * xy, xx_less_yy) / 2;
    return {std::cos(angle), std::sin(angle)};
}

}  // namespace

int pixel_error(Rgba8 a, Rgba8 b) {
    return std::max({std::abs(a.r - b.r), std::abs(a.g - b.g), std::abs(a.b - b.b)});
}

PaneError measure_error(const Image8& pane, const Image8& reference, const Image8& backdrop) {
    std::array<std::int64_t, 256> histogram{};
    for (std::size_t i = 0; i < pane.texels().size(); ++i) {
        const Rgba8 shown = pane.texels()[i];
        const Rgba8 right = reference.texels()[i];
        if (shown != backdrop.texels()[i] || right != backdrop.texels()[i])
            ++histogram[pixel_error(shown, right)];
    }
    PaneError error;
    double total = 0;
    for (int value = 0; value < 256; ++value) {
        error.pixels += histogram[value];
        total += static_cast<double>(histogram[value] * value);
        if (histogram[value] > 0) error.max = value;
    }
    if (error.pixels > 0) error.mean = total / static_cast<double>(error.pixels);
    // By nearest rank: the smallest error that 99% of the pixels do not exceed.
    std::int64_t counted = 0;
    for (int value = 0; counted * 100 < error.pixels * 99; counted += histogram[value++]) error.p99 = value;
    error.worst = worst_pixel(pane, reference, static_cast<int>(error.max));
    return error;
}

std::string format_error(const PaneError& error) {
    return fmt::format("mean {:.1f} · p99 {} · max {}", error.mean, std::lround(error.p99),
                       std::lround(error.max));
}

std::vector<glm::ivec2> line_across_edge(const Image8& picture, glm::ivec2 centre, int radius) {
    glm::dvec2 step = edge_normal(picture, centre);
    step /= std::max(std::abs(step.x), std::abs(step.y));
    std::vector<glm::ivec2> line;
    for (int i = -radius; i <= radius; ++i) {
        const glm::ivec2 pixel = centre + glm::ivec2(std::lround(step.x * i), std::lround(step.y * i));
        if (picture.contains(pixel.x, pixel.y)) line.push_back(pixel);
    }
    return line;
}

}  // namespace fringe
