// View space: x right, y up, z ahead, in metres from the eye.

uniform vec3 u_eye;
uniform vec3 u_right;
uniform vec3 u_up;
uniform vec3 u_forward;
uniform vec2 u_half_extent;  // of the pane, at unit depth
uniform float u_near;

vec3 direction_to_view(vec3 direction) {
    return vec3(dot(direction, u_right), dot(direction, u_up), dot(direction, u_forward));
}

// With no far plane.
vec4 view_to_clip(vec3 point) {
    return vec4(point.xy / u_half_extent, point.z - 2.0 * u_near, point.z);
}
