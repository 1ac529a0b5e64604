#version 330 core
// Copies a target pixel for pixel, converting on the way.
#include "srgb.glsl"

uniform sampler2D u_color;
uniform sampler2D u_depth;
uniform sampler2D u_weights;

layout(location = 0) out vec4 o_color;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    vec4 color = texelFetch(u_color, pixel, 0);
#if defined(DECODE)
    color.rgb = srgb_decode(color.rgb);
#elif defined(ENCODE)
    color = vec4(srgb_encode(clamp(color.rgb, 0.0, 1.0)), 1.0);
#elif defined(ALPHA_AS_GREY)
    color = vec4(color.aaa, 1.0);
#elif defined(WEIGHTED)
    color = vec4(color.rgb / max(texelFetch(u_weights, pixel, 0).r, 1e-20), 1.0) * (1.0 - color.a);
#elif defined(CLEAR)
    color = vec4(0.0);
#endif
#ifdef WITH_DEPTH
    gl_FragDepth = texelFetch(u_depth, pixel, 0).r;
#endif
    o_color = color;
}
