#version 330 core
// Backgrounds that are fixed to the pane: CHECKER, SPLIT, or else a picture that covers it.

uniform vec2 u_pane;
uniform sampler2D u_picture;
uniform vec2 u_picture_part;  // how much of it shows

in vec2 v_clip;
layout(location = 0) out vec4 o_color;

void main() {
    ivec2 pixel = ivec2(gl_FragCoord.x, u_pane.y - gl_FragCoord.y);
#if defined(CHECKER)
    vec3 color = vec3(((pixel.x / 16 + pixel.y / 16) % 2 == 0 ? 153.0 : 102.0) / 255.0);
#elif defined(SPLIT)
    vec3 color = vec3((pixel.x < int(u_pane.x) / 2 ? 240.0 : 16.0) / 255.0);
#else
    vec3 color = texture(u_picture, 0.5 + vec2(0.5, -0.5) * v_clip * u_picture_part).rgb;
#endif
    o_color = vec4(color, 1.0);
}
