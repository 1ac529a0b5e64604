// A pane against its reference, in 8-bit sRGB code values.
#pragma once

#include <glm/vec2.hpp>
#include <string>
#include <vector>

#include "core/image.h"
#include "pipeline/pipeline.h"

namespace fringe {

// Of each pixel's largest channel difference, over the pixels that a cutout changes in either picture.
struct PaneError {
    double mean = 0;
    double p99 = 0;
    double max = 0;
    std::int64_t pixels = 0;
    glm::ivec2 worst{0};  // of the pixels with the largest error, the one in the worst neighbourhood
};

int pixel_error(Rgba8 a, Rgba8 b);

// The three pictures have one size.
PaneError measure_error(const Image8& pane, const Image8& reference, const Image8& backdrop);

inline std::string_view error_name(Yardstick yardstick) {
    return yardstick == Yardstick::own ? "error" : "total error";
}

inline constexpr std::string_view shared_yardstick_note =
    "The panes' samplers differ, so all are measured against one supersampled reference.";

// "mean 12.4 · p99 61 · max 88"
std::string format_error(const PaneError& error);

// Up to 2 * radius + 1 pixels in a line through `centre`, across the strongest edge of `picture` there.
std::vector<glm::ivec2> line_across_edge(const Image8& picture, glm::ivec2 centre, int radius);

}  // namespace fringe
