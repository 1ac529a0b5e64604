#version 330 core
#include "srgb.glsl"

uniform sampler2D u_texture;
uniform vec3 u_to_sun;
uniform vec3 u_sun;
uniform vec3 u_ambient;

in vec2 v_uv;
in vec3 v_color;
in vec3 v_normal;
layout(location = 0) out vec4 o_color;

void main() {
    vec3 normal = v_normal / max(length(v_normal), 1e-6) * (gl_FrontFacing ? 1.0 : -1.0);
    vec3 light = u_ambient + u_sun * max(dot(normal, u_to_sun), 0.0);
    o_color = vec4(srgb_encode(min(texture(u_texture, v_uv).rgb * v_color * light, 1.0)), 1.0);
}
