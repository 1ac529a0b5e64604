// Follows shaders/cutout.frag, with only the lines that the pane needs.
#include <fmt/format.h>

#include "pipeline/export/parts.h"

namespace fringe::code {
namespace {

constexpr const char* encode_function = R"(vec3 srgb_encode(vec3 light) {
    vec3 curve = 1.055 * pow(max(light, 0.0031308), vec3(1.0 / 2.4)) - 0.055;
    return mix(light * 12.92, curve, greaterThan(light, vec3(0.0031308)));
}
)";

constexpr const char* hashed_functions = R"(float hash(vec2 cell, float level) {
    uvec3 v = uvec3(ivec3(floor(cell * exp2(level)), level));
    uint h = v.x * 0x9E3779B1u + v.y * 0x85EBCA77u + v.z * 0xC2B2AE3Du;
    h = (h ^ (h >> 16)) * 0x7FEB352Du;
    h = (h ^ (h >> 15)) * 0x846CA68Bu;
    return float(h >> 8) / 16777216.0;
}
// Wyman and McGuire, Hashed Alpha Testing: noise a pixel in size, fixed to the surface.
float hashed_threshold(vec2 texel) {
    float level = -log2(max(max(length(dFdx(texel)), length(dFdy(texel))), 1e-4));
    float coarse = floor(level), t = level - coarse;
    float noise = mix(hash(texel, coarse), hash(texel, coarse + 1.0), t);
    float low = max(min(t, 1.0 - t), 1e-4), high = 1.0 - low;
    float even = noise < low  ? noise * noise / (2.0 * low * high)
               : noise < high ? (noise - 0.5 * low) / high
               : 1.0 - (1.0 - noise) * (1.0 - noise) / (2.0 * low * high);
    return clamp(even, 1e-4, 0.9999);
}
)";

std::string preamble(CodeLanguage language, bool fragment) {
    if (language == CodeLanguage::gl) return "#version 330 core\n";
    return std::string("#version 300 es\n") + (fragment ? "precision highp float;\n" : "");
}

std::string tint_line(const Pipeline& pipeline) {
    const bool color =
        texture_is_premultiplied(pipeline) && pipeline.shading.alpha != ShaderAlpha::unpremultiply;
    const bool tint = vertex_color_is_premultiplied(pipeline);
    if (tint == color) return "    color *= v_tint;\n";
    if (color) return "    color *= vec4(v_tint.rgb * v_tint.a, v_tint.a);\n";
    return "    color *= v_tint.a > 0.0 ? vec4(v_tint.rgb / v_tint.a, v_tint.a) : vec4(0.0);\n";
}

std::string cutout_lines(const Pipeline& pipeline) {
    const std::string cutoff = float_literal(pipeline.texture.cutoff);
    if (pipeline.shading.cutout == CutoutMode::off) return {};
    if (uses_coverage(pipeline)) {
        return fmt::format(
            "    color.a = clamp((color.a - {}) / max(fwidth(color.a), 1e-4) + 0.5, 0.0, 1.0);\n", cutoff);
    }
    const bool hashed = pipeline.shading.cutout == CutoutMode::hashed;
    return fmt::format("    if (color.a < {}) discard;\n{}",
                       hashed ? "hashed_threshold(v_uv * vec2(textureSize(u_texture, 0)))" : cutoff,
                       blend_mode_of(pipeline.blend) == BlendMode::off ? "    color.a = 1.0;\n" : "");
}

std::string division_line(const Shading& shading) {
    if (shading.alpha != ShaderAlpha::unpremultiply) return {};
    return "    color.rgb = color.a > 0.0 ? color.rgb / color.a : vec3(0.0);\n";
}

std::string output_lines(const Pipeline& pipeline) {
    std::string text;
    if (pipeline.shading.encode) text += "    color.rgb = srgb_encode(color.rgb);\n";
    if (pipeline.shading.alpha == ShaderAlpha::premultiply) text += "    color.rgb *= color.a;\n";
    return text + cutout_lines(pipeline);
}

}  // namespace

std::string float_literal(float value) {
    const std::string text = fmt::format("{}", value);
    return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string vertex_shader(const Pipeline& pipeline, CodeLanguage language) {
    return preamble(language, false) +
           fmt::format(
               R"(layout(location = 0) in vec3 a_position;
layout(location = 1) in vec2 a_uv;    // v = 0 is the image's top row
layout(location = 2) in vec4 a_tint;  // straight alpha{}; white if you give none
uniform mat4 u_transform;{}
out vec2 v_uv;
out vec4 v_tint;
void main() {{
    gl_Position = u_transform * vec4(a_position, 1.0);
    v_uv = a_uv;
    v_tint = {};
}}
)",
               pipeline.texture.srgb ? ", linear light" : "",
               pipeline.ordering.depth_write == DepthWrite::prepass
                   ? "\ninvariant gl_Position;  // the same depth in both passes"
                   : "",
               vertex_color_is_premultiplied(pipeline) ? "vec4(a_tint.rgb * a_tint.a, a_tint.a)" : "a_tint");
}

std::string fragment_shader(const Pipeline& pipeline, CodeLanguage language) {
    const Shading& shading = pipeline.shading;
    const bool hashed = shading.cutout == CutoutMode::hashed;
    // WebGL has no TEXTURE_LOD_BIAS.
    const bool biases = language == CodeLanguage::webgl2 && pipeline.sampling.lod_bias != 0;
    std::string text = preamble(language, true);
    if (language == CodeLanguage::webgl2 && hashed) text += "precision highp int;\n";
    // In WebGL a sampler is lowp, which is too little for linear light.
    text += language == CodeLanguage::webgl2 ? "uniform highp sampler2D u_texture;\n"
                                             : "uniform sampler2D u_texture;\n";
    text += "in vec2 v_uv;\nin vec4 v_tint;\nout vec4 color;\n";
    if (shading.encode) text += encode_function;
    if (hashed) text += hashed_functions;
    text += fmt::format("void main() {{\n    color = texture(u_texture, v_uv{});\n",
                        biases ? ", " + float_literal(pipeline.sampling.lod_bias) : "");
    return text + division_line(shading) + tint_line(pipeline) + output_lines(pipeline) + "}\n";
}

std::string prepass_shader(CodeLanguage language) {
    return preamble(language, true) + fmt::format(R"(uniform sampler2D u_texture;
in vec2 v_uv;
in vec4 v_tint;
void main() {{
    if (texture(u_texture, v_uv).a * v_tint.a < {}) discard;
}}
)",
                                                  prepass_alpha);
}

std::string alpha_lines(const Pipeline& pipeline) {
    return division_line(pipeline.shading) + output_lines(pipeline);
}

std::string copy_vertex_shader(CodeLanguage language) {
    return preamble(language, false) +
           "void main() { gl_Position = vec4(gl_VertexID == 1 ? 3 : -1, gl_VertexID == 2 ? 3 : -1, 0, 1); "
           "}\n";
}

std::string copy_fragment_shader(bool encode, CodeLanguage language) {
    return preamble(language, true) + fmt::format(R"(uniform {}sampler2D u_texture;
out vec4 color;
{}void main() {{
    color = texelFetch(u_texture, ivec2(gl_FragCoord.xy), 0);
{}}}
)",
                                                  language == CodeLanguage::webgl2 ? "highp " : "",
                                                  encode ? encode_function : "",
                                                  encode ? "    color.rgb = srgb_encode(color.rgb);\n" : "");
}

}  // namespace fringe::code
