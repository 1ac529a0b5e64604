// Godot names whole blend modes and no factors, so a pane becomes a small shader that suits one of them.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "pipeline/export/parts.h"

namespace fringe::code {
namespace {

struct GodotMode {
    BlendFunction rgb;
    std::string_view render_mode;
    std::string_view adapter;  // makes the mode's own factors give `rgb`
};

constexpr std::string_view full_alpha = "    color.a = 1.0;\n";
constexpr std::array<GodotMode, 9> godot_modes = [] {
    using enum BlendFactor;
    return std::array<GodotMode, 9>{{
        {{src_alpha, one_minus_src_alpha}, "blend_mix"},
        {{one, one_minus_src_alpha}, "blend_premul_alpha"},
        {{one, zero}, "blend_mix", full_alpha},
        {{src_alpha, one}, "blend_add"},
        {{one, one}, "blend_add", full_alpha},
        {{src_alpha, one, BlendEquation::reverse_subtract}, "blend_sub"},
        {{one, one, BlendEquation::reverse_subtract}, "blend_sub", full_alpha},
        {{dst_color, zero}, "blend_mul", full_alpha},
        {{dst_color, one_minus_src_alpha},
         "blend_mul",
         "    color = vec4(color.rgb + vec3(1.0 - color.a), 1.0);\n"},
    }};
}();

std::string godot_texture(TextureRecipe texture) {
    // The importer's mips average code values, whatever the texture.
    const bool light = texture.mips != Mips::off && mips_average_light(texture);
    if (texture.storage != Storage::bits16) {
        // The shader's hint decodes, so the file can have the older header, which every version reads.
        texture.srgb = false;
        texture.mip_space = light ? MipSpace::linear : MipSpace::automatic;
    }
    const bool dds = needs_dds(texture) || texture.storage == Storage::bits16;
    return texels_comment(texture, dds,
                          dds && texture.premultiply != Premultiply::off ? " --no-premultiplied-tag" : "") +
           (dds ? ""
                : "// Import with Compress > Mode Lossless, and Fix Alpha Border and Premult Alpha off.\n");
}

std::string godot_sampler(const Pipeline& pane) {
    const bool decodes = pane.texture.srgb && pane.texture.storage != Storage::bits16;
    return fmt::format("uniform sampler2D cutout_texture : {}filter_{}{}, repeat_{};\n\n",
                       decodes ? "source_color, " : "",
                       pane.sampling.filter == Filter::nearest ? "nearest" : "linear",
                       pane.texture.mips == Mips::off ? "" : "_mipmap",
                       pane.sampling.wrap == Wrap::repeat ? "enable" : "disable");
}

}  // namespace

std::string godot_code(Pipeline pane) {
    std::string text;
    const auto warn = [&](const char* why) { text += fmt::format("// WILL NOT MATCH: {}.\n", why); };
    const bool spatial = pane.target.srgb;
    const auto found = std::ranges::find(godot_modes, pane.blend.rgb, &GodotMode::rgb);
    const GodotMode mode = found == godot_modes.end() ? godot_modes.front() : *found;
    if (found == godot_modes.end()) warn("no render_mode has these factors, so blend_mix stands in");
    if (pane.target.layer && pane.blend.alpha != over) warn("a render_mode fixes the alpha factors");
    if ((pane.texture.srgb && !spatial) || pane.shading.encode) {
        warn("Godot decodes and encodes sRGB together, in 3D, or does neither, in 2D");
        pane.texture.srgb &= spatial;
        pane.shading.encode = false;
    }
    if (pane.shading.cutout == CutoutMode::hashed || uses_coverage(pane)) {
        warn("this is a plain alpha test; a material has Alpha Hash and Alpha Antialiasing Mode");
        pane.shading.cutout = CutoutMode::test;
    }

    std::string lines = alpha_lines(pane);
    if (!lines.ends_with(mode.adapter)) lines += mode.adapter;
    // Writing ALPHA would move an opaque material to the transparent pass.
    const bool opaque = blend_mode_of(pane.blend) == BlendMode::off;
    const char* output = !spatial ? "COLOR = color;"
                         : opaque ? "ALBEDO = color.rgb;"
                                  : "ALBEDO = color.rgb;\n    ALPHA = color.a;";
    constexpr std::array depth_modes{", depth_draw_never", ", depth_draw_always", ", depth_prepass_alpha"};
    if (!spatial && pane.ordering.depth_write != DepthWrite::off) warn("2D has no depth buffer");
    return text + ordering_comment(pane) + godot_texture(pane.texture) +
           fmt::format(R"(// Godot 4, from documentation. {}
shader_type {};
render_mode {}, unshaded{};

{}void fragment() {{
    vec4 color = texture({}, UV);
{}    {}
}}
)",
                       spatial ? "3D, which blends linear light." : "2D, which blends code values.",
                       spatial ? "spatial" : "canvas_item", mode.render_mode,
                       spatial ? depth_modes.at(static_cast<std::size_t>(pane.ordering.depth_write)) : "",
                       spatial ? godot_sampler(pane) : "", spatial ? "cutout_texture" : "TEXTURE", lines,
                       output);
}

}  // namespace fringe::code
