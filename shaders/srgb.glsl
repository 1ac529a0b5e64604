// The sRGB transfer function of IEC 61966-2-1.

vec3 srgb_decode(vec3 code) {
    return mix(code / 12.92, pow((max(code, 0.0) + 0.055) / 1.055, vec3(2.4)), greaterThan(code, vec3(0.04045)));
}

vec3 srgb_encode(vec3 light) {
    vec3 curve = 1.055 * pow(max(light, 0.0031308), vec3(1.0 / 2.4)) - 0.055;
    return mix(light * 12.92, curve, greaterThan(light, vec3(0.0031308)));
}
