#version 330 core
#include "view.glsl"

layout(location = 0) in vec3 a_position;
layout(location = 1) in vec2 a_grid;

uniform float u_land_radius;

out vec2 v_grid;
out vec2 v_place;
out float v_haze;

void main() {
    gl_Position = view_to_clip(direction_to_view(a_position - u_eye));
    v_grid = a_grid;
    v_place = a_position.xz;
    // Haze would have to tint the cutouts too, so it begins beyond the planted ground, wherever the eye is.
    float out_from_origin = length(a_position.xz);
    float haze = 1.0 - exp(-max(out_from_origin - 110.0, 0.0) / 820.0);
    v_haze = max(haze, smoothstep(0.8, 1.0, out_from_origin / u_land_radius));
}
