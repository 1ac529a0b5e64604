// A colour that changes smoothly across a picture: values on a square grid, interpolated bilinearly.
#pragma once

#include <glm/vec2.hpp>

#include <span>
#include <vector>

#include "repair/edges/matte_color.h"

namespace fringe {

using Point = glm::ivec2;

struct FieldSample {
    Point place;
    Color value;
    float weight;
};

// The weighted mean; black if nothing has weight.
Color mean_value(std::span<const FieldSample> samples);

class ColorField {
public:
    ColorField() = default;
    explicit ColorField(Color constant) : nodes_{constant} {}

    // The least-squares plane, on one cell that covers every sample. Flat beyond that cell.
    static ColorField plane(std::span<const FieldSample> samples);

    // Halves the cells and moves each node toward the samples around it. A node with less weight
    // around it than `inertia` goes less than half the way. Only for a plane or its refinements.
    ColorField refined(std::span<const FieldSample> samples, float inertia) const;

    // A plane refined to cells of a few dozen texels, as far as the samples allow.
    static ColorField broad(std::span<const FieldSample> samples);

    Color at(Point place) const { return constant() ? nodes_[0] : interpolate(place); }
    bool constant() const { return cells_ == 0; }
    float cell_size() const { return size_ / static_cast<float>(cells_); }

private:
    struct Corners {
        std::array<int, 4> node;
        std::array<float, 4> share;
    };

    Corners corners(glm::vec2 place) const;
    Color interpolate(glm::vec2 place) const;
    glm::vec2 node_place(int node) const;

    glm::vec2 origin_{0};
    float size_ = 1;
    int cells_ = 0;  // along each side
    std::vector<Color> nodes_{Color(0)};
};

}  // namespace fringe
