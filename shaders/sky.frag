#version 330 core
// The backdrop works in code values throughout: it is scenery, drawn once and shared by every pane.
#include "hash.glsl"
#include "longitude.glsl"
#include "view.glsl"

uniform vec3 u_zenith;
uniform vec3 u_horizon;
uniform vec3 u_haze;
uniform vec3 u_cloud_lit;
uniform vec3 u_cloud_shade;
uniform sampler2D u_clouds;
uniform vec2 u_pane;

in vec2 v_clip;
layout(location = 0) out vec4 o_color;

float starlight(vec3 ray) {
    const float cells_a_radian = 70.0;
    vec2 place = vec2(longitude_of(ray), asin(clamp(ray.y, -1.0, 1.0))) * cells_a_radian;
    ivec2 cell = ivec2(floor(place));
    vec2 star = 0.2 + 0.6 * vec2(hash(cell, 1), hash(cell, 2));
    float pixels_away = length(fract(place) - star) / cells_a_radian * u_pane.y / (2.0 * u_half_extent.y);
    return pow(hash(cell, 3), 14.0) * max(1.0 - pixels_away / max(1.1, u_pane.y / 700.0), 0.0);
}

void main() {
    vec3 ray = normalize(u_forward + u_right * v_clip.x * u_half_extent.x + u_up * v_clip.y * u_half_extent.y);
#ifdef NO_HORIZON
    ray = normalize(vec3(ray.x, 0.06 + 0.5 * abs(ray.y + 0.55), ray.z));
#endif
    float rise = max(ray.y, 0.0);
    vec3 color = mix(u_horizon, u_zenith, 1.2 * rise / (rise + 0.2));
#ifdef STARS
    color += starlight(ray) * smoothstep(0.02, 0.2, rise) * vec3(1.2, 1.2, 1.35);
#endif
    float density = texture(u_clouds, ray.xz / (rise + 0.2) * 0.24 + vec2(0.43, 0.37)).r;
    vec3 cloud = mix(u_cloud_lit, u_cloud_shade, smoothstep(0.6, 0.85, density));
    color = mix(color, cloud, 0.92 * smoothstep(0.55, 0.72, density) * smoothstep(0.0, 0.12, rise));
    color = mix(u_haze, color, smoothstep(-0.01, 0.06, ray.y));
    // Half a code value of noise keeps the gradient from banding.
    o_color = vec4(color + (hash(ivec2(gl_FragCoord.xy), 0) - 0.5) / 255.0, 1.0);
}
