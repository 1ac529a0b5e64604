// Divides a picture among its separate shapes, because the sprites of an atlas come from different places.
#pragma once

#include <cstdint>
#include <vector>

#include "repair/edges/matte_field.h"

namespace fringe {

struct TexelBox {
    Point low;
    Point high;  // exclusive

    bool contains(Point place) const {
        return place.x >= low.x && place.y >= low.y && place.x < high.x && place.y < high.y;
    }
    TexelBox grown(int by, Point limit) const { return {glm::max(low - by, 0), glm::min(high + by, limit)}; }

    template <class Visit>
    void for_each(Visit visit) const {
        for (int y = low.y; y < high.y; ++y) {
            for (int x = low.x; x < high.x; ++x) visit(Point(x, y));
        }
    }
};

inline Color color_at(const StraightImage& image, Point place) {
    if (const auto* narrow = std::get_if<Image8>(&image)) return color_of(narrow->at(place.x, place.y));
    return color_of(std::get<Image16>(image).at(place.x, place.y));
}

// Alpha as bytes, where 0 and 255 still mean exactly hidden and exactly opaque.
struct AlphaPlane {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> values;

    explicit AlphaPlane(const StraightImage& image);

    bool contains(Point place) const {
        return place.x >= 0 && place.y >= 0 && place.x < width && place.y < height;
    }
    int at(Point place) const { return values[place.y * width + place.x]; }
};

// Each shape with enough edge texels to judge by is a region; smaller ones belong to the nearest.
// Large shapes that only touch, as a trunk does the crown of the tree below, are cut apart.
class Regions {
public:
    explicit Regions(const AlphaPlane& alpha);

    int count() const { return static_cast<int>(edge_texels_.size()); }  // at least 1
    int at(Point place) const { return labels_[(place.y >> shift_) * columns_ + (place.x >> shift_)]; }
    int edge_texels(int region) const { return edge_texels_[region]; }

private:
    struct Cell {
        bool filled = false;
        std::uint8_t edge_texels = 0;
    };

    struct Cut {
        float width = 1;  // of the neck, as a share of the shape's
        int axis = 0;
        int line = 0;  // the first cell past the cut

        bool operator<(const Cut& other) const { return width < other.width; }
    };

    Point place_of(int cell) const { return {cell % columns_, cell / columns_}; }
    std::vector<Cell> count_cells(const AlphaPlane& alpha) const;
    std::vector<int> label_shapes(const std::vector<Cell>& cells);
    void label_parts(std::span<int> shape, const std::vector<Cell>& cells, std::vector<int>& labelled);
    Cut best_cut(std::span<const int> shape, const std::vector<Cell>& cells, int axis) const;
    template <class Enter>
    void flood(std::vector<int>& queue, Enter enter) const;

    int shift_ = 0;  // a cell is 1 << shift_ texels wide
    int columns_ = 0;
    int rows_ = 0;
    std::vector<int> labels_;
    std::vector<int> edge_texels_;
};

}  // namespace fringe
