#version 330 core
// The mean of a pixel's samples. An sRGB format is decoded as it is fetched, which a blit does not do before GL 4.4.

uniform sampler2DMS u_samples;
uniform int u_count;

layout(location = 0) out vec4 o_color;

void main() {
    vec4 sum = vec4(0.0);
    for (int index = 0; index < u_count; ++index) sum += texelFetch(u_samples, ivec2(gl_FragCoord.xy), index);
    o_color = sum / float(u_count);
}
