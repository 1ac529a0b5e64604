#include "repair/edges/matte_field.h"

#include <glm/mat2x2.hpp>
#include <glm/matrix.hpp>

namespace fringe {

Color mean_value(std::span<const FieldSample> samples) {
    glm::dvec3 sum(0);
    double weight = 0;
    for (const FieldSample& sample : samples) {
        sum += sample.value * sample.weight;
        weight += sample.weight;
    }
    return weight > 0 ? Color(sum / weight) : Color(0);
}

ColorField ColorField::plane(std::span<const FieldSample> samples) {
    Point low = samples.front().place;
    Point high = low;
    glm::dvec2 centre(0);
    double weight = 1e-30;
    for (const FieldSample& sample : samples) {
        low = glm::min(low, sample.place);
        high = glm::max(high, sample.place);
        centre += glm::dvec2(sample.place) * double{sample.weight};
        weight += sample.weight;
    }
    centre /= weight;

    const Color mean = mean_value(samples);
    glm::dmat2 spread(weight);  // a texel's worth of spread keeps samples along one line solvable
    glm::dmat2x3 moments(0);
    for (const FieldSample& sample : samples) {
        const glm::dvec2 offset = glm::dvec2(sample.place) - centre;
        spread += glm::outerProduct(offset * double{sample.weight}, offset);
        moments += glm::outerProduct(glm::dvec3((sample.value - mean) * sample.weight), offset);
    }
    const glm::dmat2x3 gradient = moments * glm::inverse(spread);

    ColorField field;
    field.origin_ = low;
    field.size_ = static_cast<float>(std::max(high.x - low.x, high.y - low.y) + 1);
    field.cells_ = 1;
    field.nodes_.resize(4);
    for (int node = 0; node < 4; ++node) {
        field.nodes_[node] = mean + Color(gradient * (glm::dvec2(field.node_place(node)) - centre));
    }
    return field;
}

ColorField ColorField::broad(std::span<const FieldSample> samples) {
    ColorField field = plane(samples);
    for (std::size_t cells = 4; cells < samples.size() / 4 && field.cell_size() > 24; cells *= 4)
        field = field.refined(samples, 1);
    return field;
}

ColorField ColorField::refined(std::span<const FieldSample> samples, float inertia) const {
    ColorField finer = *this;
    finer.cells_ = cells_ * 2;
    const int count = (finer.cells_ + 1) * (finer.cells_ + 1);
    std::vector<Color> pull(count, Color(0));
    std::vector<float> weight(count, inertia);
    for (const FieldSample& sample : samples) {
        const Color error = sample.value - at(sample.place);
        const Corners around = finer.corners(sample.place);
        for (int i = 0; i < 4; ++i) {
            pull[around.node[i]] += error * (around.share[i] * sample.weight);
            weight[around.node[i]] += around.share[i] * sample.weight;
        }
    }
    finer.nodes_.resize(count);
    for (int node = 0; node < count; ++node) {
        finer.nodes_[node] = interpolate(finer.node_place(node)) + pull[node] / weight[node];
    }
    return finer;
}

ColorField::Corners ColorField::corners(glm::vec2 place) const {
    const auto cells = static_cast<float>(cells_);
    const glm::vec2 grid = glm::clamp((place - origin_) * (cells / size_), 0.0F, cells);
    const Point cell = glm::min(Point(grid), cells_ - 1);
    const glm::vec2 after = grid - glm::vec2(cell);
    const glm::vec2 before = 1.0F - after;
    const int first = cell.y * (cells_ + 1) + cell.x;
    return {{first, first + 1, first + cells_ + 1, first + cells_ + 2},
            {before.x * before.y, after.x * before.y, before.x * after.y, after.x * after.y}};
}

Color ColorField::interpolate(glm::vec2 place) const {
    const Corners around = corners(place);
    Color sum(0);
    for (int i = 0; i < 4; ++i) sum += nodes_[around.node[i]] * around.share[i];
    return sum;
}

glm::vec2 ColorField::node_place(int node) const {
    const Point grid(node % (cells_ + 1), node / (cells_ + 1));
    return origin_ + glm::vec2(grid) * cell_size();
}

}  // namespace fringe
