#include "world/camera.h"

#include <algorithm>
#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>

namespace fringe {
namespace {

constexpr double steepest_pitch = 88;
constexpr double degrees_a_pixel = 0.25;

// Clockwise on screen. Quarter turns are exact, so that they leave texels on whole pixels.
glm::dvec2 turned(glm::dvec2 v, double degrees) {
    glm::dvec2 axis(std::cos(glm::radians(degrees)), std::sin(glm::radians(degrees)));
    if (std::fmod(degrees, 90.0) == 0) axis = glm::round(axis);
    return {v.x * axis.x - v.y * axis.y, v.x * axis.y + v.y * axis.x};
}

Orbit absolute_orbit(const Scene& scene) {
    const Orbit home = kind_of(scene).home_view(scene);
    if (kind_of(scene).planar) return home;
    const Orbit& orbit = scene.orbit;
    return {home.yaw + orbit.yaw, std::clamp(home.pitch + orbit.pitch, -steepest_pitch, steepest_pitch),
            home.distance * orbit.distance, home.target + orbit.target};
}

// Moves the target across the view, by `shift` half-panes at the target's depth.
void shift_target(Scene& scene, glm::dvec2 shift, Size pane) {
    const Viewpoint view = viewpoint_of(scene, pane);
    shift *= glm::dvec2(view.half_extent) * absolute_orbit(scene).distance;
    const glm::dvec3 moved =
        scene.orbit.target + glm::dvec3(view.right) * shift.x - glm::dvec3(view.up) * shift.y;
    scene.orbit.target = glm::clamp(moved, -max_target, max_target);
}

void set_offset(FlatView& view, glm::dvec2 offset) {
    view.offset = glm::clamp(offset, -max_offset, max_offset);
}

}  // namespace

FlatMapping::FlatMapping(const FlatView& view, Size texture, Size pane)
    : view_(view), texture_(as_vector(texture)), centre_(as_vector(pane) / 2.0 + view.offset) {
    const glm::dvec2 span = texture_ + glm::dvec2(texture_.x * view.copy_step * (view.copies - 1), 0);
    const glm::dvec2 bounds =
        glm::abs(turned({span.x, 0}, view.rotation)) + glm::abs(turned({0, span.y}, view.rotation));
    const glm::dvec2 fits = as_vector(pane) / bounds;
    zoom_ = view.zoom.value_or(std::min(fits.x, fits.y));
}

glm::dvec2 FlatMapping::texel_at_centre(int copy) const {
    return texture_ / 2.0 - glm::dvec2(texture_.x * view_.copy_step * (copy - (view_.copies - 1) / 2.0), 0);
}

glm::dvec2 FlatMapping::to_pane(glm::dvec2 texel, int copy) const {
    return centre_ + turned((texel - texel_at_centre(copy)) * zoom_, view_.rotation);
}

glm::dvec2 FlatMapping::to_texel(glm::dvec2 pixel, int copy) const {
    return texel_at_centre(copy) + turned(pixel - centre_, -view_.rotation) / zoom_;
}

void drag_view(Scene& scene, glm::dvec2 delta) {
    if (kind_of(scene).planar) return set_offset(scene.flat, scene.flat.offset + delta);
    const double home_pitch = kind_of(scene).home_view(scene).pitch;
    scene.orbit.yaw = std::remainder(scene.orbit.yaw - delta.x * degrees_a_pixel, 360.0);
    scene.orbit.pitch = std::clamp(scene.orbit.pitch + delta.y * degrees_a_pixel, -30 - home_pitch,
                                   steepest_pitch - home_pitch);
}

void pan_view(Scene& scene, glm::dvec2 delta, Size pane) {
    if (kind_of(scene).planar) return drag_view(scene, delta);
    shift_target(scene, -2.0 * delta / as_vector(pane), pane);
}

void zoom_view(Scene& scene, double factor, glm::dvec2 cursor, Size texture, Size pane) {
    const glm::dvec2 from_centre = cursor - as_vector(pane) / 2.0;
    if (kind_of(scene).planar) {
        const double before = FlatMapping(scene.flat, texture, pane).zoom();
        const double after = std::clamp(before * factor, min_zoom, max_zoom);
        scene.flat.zoom = after;
        return set_offset(scene.flat, from_centre + (scene.flat.offset - from_centre) * (after / before));
    }
    const double distance = std::clamp(scene.orbit.distance / factor, min_distance, max_distance);
    shift_target(scene, 2.0 * from_centre / as_vector(pane) * (1 - distance / scene.orbit.distance), pane);
    scene.orbit.distance = distance;
}

void fit_view(Scene& scene) {
    if (!kind_of(scene).planar) {
        scene.orbit = {};
        return;
    }
    scene.flat.zoom.reset();
    scene.flat.offset = {0, 0};
}

double dolly_distance(double seconds) {
    constexpr double period = 24;
    constexpr double farthest = 24;
    return std::pow(farthest, 0.5 - 0.5 * std::cos(glm::radians(360 * seconds / period)));
}

Viewpoint viewpoint_of(const Scene& scene, Size pane) {
    constexpr double half_height = 0.40;
    constexpr double least_half_width = 0.30;
    const Orbit orbit = absolute_orbit(scene);
    const double yaw = glm::radians(orbit.yaw);
    const double pitch = glm::radians(orbit.pitch);
    const glm::dvec3 back(std::sin(yaw) * std::cos(pitch), std::sin(pitch), std::cos(yaw) * std::cos(pitch));
    const glm::dvec3 right(std::cos(yaw), 0, -std::sin(yaw));
    // A narrow pane widens the view rather than crop the subject.
    const double aspect = static_cast<double>(pane.width) / pane.height;
    const double height = std::max(half_height, least_half_width / aspect);
    return {orbit.target + back * orbit.distance,
            right,
            glm::cross(back, right),
            -back,
            {height * aspect, height},
            static_cast<float>(std::clamp(orbit.distance * 0.03, 0.005, 2.0))};
}

}  // namespace fringe
