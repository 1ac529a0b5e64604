// How the scene is looked at, and how gestures change that.
// Pane space: pixels from the pane's top left. Texel space: texels from the texture's top left.
#pragma once

#include "world/scene_kind.h"

namespace fringe {

// The flat layout's mapping between a texture and a pane.
class FlatMapping {
public:
    FlatMapping(const FlatView& view, Size texture, Size pane);

    double zoom() const { return zoom_; }
    glm::dvec2 to_pane(glm::dvec2 texel, int copy = 0) const;
    glm::dvec2 to_texel(glm::dvec2 pixel, int copy = 0) const;

private:
    glm::dvec2 texel_at_centre(int copy) const;

    FlatView view_;
    glm::dvec2 texture_;
    glm::dvec2 centre_;
    double zoom_;
};

// `texture` is the size of the first texture. Deltas and positions are in pane space.
void drag_view(Scene& scene, glm::dvec2 delta);            // pans flat, orbits the others
void pan_view(Scene& scene, glm::dvec2 delta, Size pane);  // pans all
void zoom_view(Scene& scene, double factor, glm::dvec2 cursor, Size texture, Size pane);  // above 1 is closer
void fit_view(Scene& scene);

// Orbit::distance along a slow move from near to far and back, which repeats.
double dolly_distance(double seconds);

// A perspective view in world space: metres, y up, with the ground under the home target at the origin.
struct Viewpoint {
    glm::vec3 eye;
    glm::vec3 right;
    glm::vec3 up;
    glm::vec3 forward;
    glm::vec2 half_extent;  // of the pane, at unit depth
    float near_depth;

    bool operator==(const Viewpoint&) const = default;
};

// The flat layout's is fixed; it only frames the background.
Viewpoint viewpoint_of(const Scene& scene, Size pane);

}  // namespace fringe
