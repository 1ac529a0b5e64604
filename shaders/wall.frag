#version 330 core

uniform sampler2D u_surface;

in vec2 v_uv;
in float v_height;
flat in vec3 v_light;
layout(location = 0) out vec4 o_color;

void main() {
    vec3 grime = mix(vec3(0.66, 0.63, 0.56), vec3(1.0), smoothstep(-0.2, 0.8, v_height));
    o_color = vec4(texture(u_surface, v_uv).rgb * v_light * grime, 1.0);
}
