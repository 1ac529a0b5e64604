// An orthographic z-buffer: what the camera, the sun or one patch of sky sees of a mesh.
#pragma once

#include <vector>

#include "artwork/mesh.h"

namespace fringe::artwork {

// A square of model space, seen along -toward_eye.
struct View {
    vec3 centre;
    vec3 toward_eye;
    float width;
};

class DepthMap {
public:
    static constexpr int nothing = -1;

    DepthMap(const Mesh& mesh, const View& view, int size);

    // x and y in samples from the top left; z in samples towards the eye.
    vec3 project(vec3 position) const;
    float sample_width() const { return 1 / scale_; }

    int triangle_at(int x, int y) const { return nearest_[y * size_ + x].triangle; }

    // The triangle in front of a projected point, or `nothing`.
    int blocker(vec3 projected) const;

private:
    struct Hit {
        float depth;
        int triangle;
    };

    void draw(int triangle, vec3 a, vec3 b, vec3 c);

    Frame eye_;
    int size_;
    float scale_;
    std::vector<Hit> nearest_;
};

// The weights of a, b and c that give `point`, ignoring z. The triangle must have an area.
vec3 barycentric(vec2 point, vec2 a, vec2 b, vec2 c);

}  // namespace fringe::artwork
