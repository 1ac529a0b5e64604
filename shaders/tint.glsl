// Vertex colours, for the vertex shaders of cutouts.
#include "srgb.glsl"

uniform vec4 u_tint_bottom;
uniform vec4 u_tint_top;
uniform float u_opacity;

#ifdef TINT_VARIES
out vec4 v_tint;
#else
flat out vec4 v_tint;
#endif

vec4 prepared_tint(vec4 own, vec4 common_tint) {
#ifdef SRGB_TEXTURE
    own.rgb = srgb_decode(own.rgb);
    common_tint.rgb = srgb_decode(common_tint.rgb);
#endif
    vec4 tint = own * common_tint;
    tint.a *= u_opacity;
#ifdef TINT_PREMULTIPLIED
    tint.rgb *= tint.a;
#endif
    return tint;
}

// `v` is the texture coordinate down the cutout. Mixing here is what the rasteriser would do to a whole quad.
void set_tint(vec4 own, float v) {
#ifdef TINT_VARIES
    v_tint = mix(prepared_tint(own, u_tint_top), prepared_tint(own, u_tint_bottom), v);
#else
    v_tint = prepared_tint(own, u_tint_bottom);
#endif
}
