// Reads the maps that world/panorama.h describes.
#include "longitude.glsl"
#include "srgb.glsl"

uniform sampler2D u_panorama;
uniform sampler2D u_panorama_haze;
uniform float u_turn;   // in whole turns
uniform float u_gain;
uniform float u_white;  // the light, after the gain, that is shown as white; at least 1

const float pi = 3.14159265;

// The middle of the picture lies along -z.
vec2 panorama_place(vec3 ray) {
    return vec2(0.5 + longitude_of(ray) / (2.0 * pi) - u_turn, 0.5 - atan(ray.y, length(ray.xz)) / pi);
}

// Above the knee runs Reinhard's curve with a white point, which is a straight line if that is 1.
vec4 rolled_off(vec4 light) {
    const float knee = 0.5;
    vec4 over = (clamp(light, knee, u_white) - knee) / (1.0 - knee);
    float white = (u_white - knee) / (1.0 - knee);
    return min(light, knee) + (1.0 - knee) * over * (1.0 + over / (white * white)) / (1.0 + over);
}

// Code values. A bright sky keeps its colour, which the curve alone would wash out; only the brightest pales.
vec3 shown_sky(vec3 stored) {
    vec3 light = max(exp2(stored) - 1.0, 0.0) * u_gain;
    float most = max(max(light.r, light.g), max(light.b, 1e-6));
    vec4 rolled = rolled_off(vec4(light, most));
    return srgb_encode(mix(light * (rolled.a / most), rolled.rgb, sqrt(min(most / u_white, 1.0))));
}

vec3 haze_around(float across) {
    return textureLod(u_panorama_haze, vec2(across, 0.5), 0.0).rgb;
}

// The colour of distant air along a unit ray. All directions meet below the eye, so there it is their mean.
vec3 haze_towards(vec3 ray) {
    vec3 mean = (haze_around(0.0) + haze_around(0.25) + haze_around(0.5) + haze_around(0.75)) / 4.0;
    return shown_sky(mix(haze_around(panorama_place(ray).x), mean, smoothstep(0.1, 0.9, -ray.y)));
}
