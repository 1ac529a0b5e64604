#version 330 core

uniform sampler2D u_map;
uniform sampler2D u_detail;
uniform vec3 u_haze;

in vec2 v_grid;
in vec2 v_place;
in float v_haze;
in float v_cover;
#ifdef PANORAMA
in vec3 v_haze_color;
#define HAZE v_haze_color
#else
#define HAZE u_haze
#endif
layout(location = 0) out vec4 o_color;

void main() {
    vec4 map = texture(u_map, v_grid);
    vec3 detail = 2.0 * texture(u_detail, v_place / 7.0).rgb;
#ifndef OWN_TEXTURE
    // Again, larger and turned, which hides the tiling and keeps distant ground from going smooth.
    detail *= 0.45 + 1.1 * texture(u_detail, mat2(0.8, 0.6, -0.6, 0.8) * v_place / 61.0).rgb;
#endif
    o_color = vec4(mix(map.rgb * mix(vec3(1.0), detail, map.a), HAZE, v_haze), v_cover);
}
