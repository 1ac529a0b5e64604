#version 330 core
// The signed error of each pixel's worst channel, on the scale of src/render/measure/error_map.h.

uniform sampler2D u_pane;
uniform sampler2D u_reference;
uniform float u_gain;
uniform vec3 u_stops[5];

layout(location = 0) out vec4 o_color;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec3 difference = round(255.0 * (texelFetch(u_pane, pixel, 0).rgb - texelFetch(u_reference, pixel, 0).rgb));
    float brightest = max(max(difference.r, difference.g), difference.b);
    float darkest = min(min(difference.r, difference.g), difference.b);
    float error = (brightest >= -darkest ? brightest : darkest) / 255.0;
    float along = (clamp(error * u_gain, -1.0, 1.0) + 1.0) * 2.0;
    int low = min(int(along), 3);
    o_color = vec4(mix(u_stops[low], u_stops[low + 1], along - float(low)), 1.0);
}
