#version 330 core
// The flat layout's quads, already in clip space, or with IN_WORLD the triangles of decals.
#include "tint.glsl"
#include "view.glsl"

layout(location = 0) in vec3 a_position;
layout(location = 1) in vec2 a_uv;
layout(location = 2) in vec4 a_tint;
layout(location = 3) in ivec2 a_texture_and_seed;

out vec2 v_uv;
flat out ivec2 v_texture_and_seed;

void main() {
#ifdef IN_WORLD
    // Sliding towards the eye moves no pixel, and lifts a decal clear of its surface's depth.
    gl_Position = view_to_clip(direction_to_view(a_position - u_eye) * 0.999);
#else
    gl_Position = vec4(a_position, 1.0);
#endif
    v_uv = a_uv;
    v_texture_and_seed = a_texture_and_seed;
    set_tint(a_tint, a_uv.y);
}
