#version 330 core
// The user's panorama as the sky. With NO_HORIZON there is no land, and its lower half shows too.
#include "hash.glsl"
#include "panorama.glsl"
#include "view.glsl"

in vec2 v_clip;
layout(location = 0) out vec4 o_color;

// A panorama is mostly seen enlarged, where bilinear filtering shows its grid. This is Catmull and Rom's cubic,
// with the two middle texels of each axis in one fetch, kept from ringing around the sun.
vec3 enlarged(vec2 place, vec2 size) {
    vec2 centre = floor(place * size - 0.5) + 0.5;
    vec2 t = place * size - centre;
    vec2 before = -0.5 * t * (1.0 - t) * (1.0 - t);
    vec2 after = -0.5 * t * t * (1.0 - t);
    vec2 middle = 1.0 - before - after;
    vec2 at = (centre + t * (0.5 + t * (2.0 - 1.5 * t)) / middle) / size;
    vec2 low = (centre - 1.0) / size;
    vec2 high = (centre + 2.0) / size;
    vec3 inner = textureLod(u_panorama, at, 0.0).rgb;
    vec3 sharpening = middle.y * (before.x * (textureLod(u_panorama, vec2(low.x, at.y), 0.0).rgb - inner) +
                                  after.x * (textureLod(u_panorama, vec2(high.x, at.y), 0.0).rgb - inner)) +
                      middle.x * (before.y * (textureLod(u_panorama, vec2(at.x, low.y), 0.0).rgb - inner) +
                                  after.y * (textureLod(u_panorama, vec2(at.x, high.y), 0.0).rgb - inner));
    return inner + clamp(sharpening, -0.1 * inner, 0.1 * inner);
}

void main() {
    vec3 ray = normalize(u_forward + u_right * v_clip.x * u_half_extent.x + u_up * v_clip.y * u_half_extent.y);
    vec2 place = panorama_place(ray);
    vec2 size = vec2(textureSize(u_panorama, 0));
    // From the angle that a pixel spans. The place's own derivatives leap at the wrap and at the poles.
    float texels = max(length(dFdx(ray)), length(dFdy(ray))) * max(size.x / 2.0, size.y) / pi;
    vec3 stored = textureLod(u_panorama, place, log2(texels)).rgb;
    if (texels < 1.0) stored = mix(enlarged(place, size), stored, smoothstep(0.5, 1.0, texels));
    vec3 color = shown_sky(stored);
#ifndef NO_HORIZON
    color = mix(haze_towards(ray), color, smoothstep(-0.01, 0.06, ray.y));
#endif
    // Under half a code value of noise keeps gradients from banding, and flat colours as they are.
    o_color = vec4(color + 0.8 * (hash(ivec2(gl_FragCoord.xy), 0) - 0.5) / 255.0, 1.0);
}
