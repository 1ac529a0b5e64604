// Draws a sheet's furniture on the CPU, so that it is the same on every driver.
#pragma once

#include <glm/vec2.hpp>
#include <memory>
#include <string>

#include "document/scene.h"

namespace fringe {

struct Box {
    glm::ivec2 corner{0};
    glm::ivec2 size{0};

    Box grown(int by) const { return {corner - by, size + 2 * by}; }
};

// Whatever falls outside `image` is left out.
void fill(Image8& image, Box box, Rgba8 color);
void outline(Image8& image, Box box, int thickness, Rgba8 color);  // outside the box
void paste(Image8& image, glm::ivec2 corner, const Image8& source, Box part, int zoom = 1);
void paste(Image8& image, glm::ivec2 corner, const Image8& source);

enum class Weight { regular, semibold };

// The embedded font at one size.
class Typeface {
public:
    Typeface(Weight weight, int pixels);
    ~Typeface();
    Typeface(const Typeface&) = delete;
    Typeface& operator=(const Typeface&) = delete;

    int width(std::string_view text) const;

    // Lines no wider than `width`, broken after spaces and commas. Text past `most_lines` ends in an
    // ellipsis.
    std::vector<std::string> wrap(std::string_view text, int width, int most_lines) const;

    // `start` is the left end of the baseline.
    void draw(Image8& image, glm::ivec2 start, std::string_view text, Rgba8 color) const;

private:
    struct Face;
    std::unique_ptr<Face> face_;
};

}  // namespace fringe
