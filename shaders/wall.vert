#version 330 core
// A box, from gl_VertexID: six faces of two triangles.
#include "view.glsl"

uniform vec3 u_low;
uniform vec3 u_high;
uniform vec3 u_face_light[6];  // -x, +x, -y, +y, -z, +z
uniform float u_tile_metres;

out vec2 v_uv;
out float v_height;
flat out vec3 v_light;

void main() {
    const vec2 corners[6] = vec2[6](vec2(0, 0), vec2(1, 0), vec2(0, 1), vec2(0, 1), vec2(1, 0), vec2(1, 1));
    int face = gl_VertexID / 6;
    vec3 own = vec3(face & 1, corners[gl_VertexID % 6]);
    vec3 position = mix(u_low, u_high, face < 2 ? own : face < 4 ? own.yxz : own.yzx);
    gl_Position = view_to_clip(direction_to_view(position - u_eye));
    vec3 from_top = u_high - position;
    v_uv = (face < 2 ? from_top.zy : face < 4 ? from_top.xz : from_top.xy) / u_tile_metres;
    v_height = position.y;
    v_light = u_face_light[face];
}
