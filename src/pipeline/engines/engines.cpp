// docs/engines.md gives the source of each row, and scripts/measure-engines checks the measured ones.
#include "pipeline/engines/engines.h"

#include <algorithm>

namespace fringe {
namespace {

std::vector<EngineAdvice> advice(std::initializer_list<EngineAdvice> settings,
                                 std::vector<EngineAdvice> common = {}) {
    common.insert(common.end(), settings);
    return common;
}

void add_web(std::vector<Engine>& table) {
    const std::string premultiplied = "premultiply=encoded,blend=premultiplied";
    table.push_back(
        {{"browser", premultiplied, "An <img>, or drawImage on a 2D canvas"},
         "Browser",
         "Chromium 156",
         advice({{{Problem::hidden_color, Problem::short_bleed},
                  "Images and 2D canvases premultiply, so hidden colour never shows. For WebGL, set "
                  "UNPACK_PREMULTIPLY_ALPHA_WEBGL and use blendFunc(ONE, ONE_MINUS_SRC_ALPHA)."},
                 {{Problem::gamma},
                  "Pages and 2D canvases always blend code values. In WebGL2, draw into an SRGB8_ALPHA8 "
                  "target."},
                 {{Problem::mismatch, Problem::premultiplied},
                  "Give the browser straight alpha: it multiplies by itself."},
                 {{Problem::color_space},
                  "Browsers follow colour tags. To ignore them, pass colorSpaceConversion: 'none' to "
                  "createImageBitmap."}})});

    const std::vector<EngineAdvice> three =
        advice({{{Problem::hidden_color, Problem::short_bleed, Problem::mixed_translucency},
                 "Textures are neither bled nor premultiplied by default. Bleed the file and load it with "
                 "TextureLoader; "
                 "a 2D canvas on the way would wipe the bleed."},
                {{Problem::wrong_order},
                 "Leave texture.premultiplyAlpha off on an sRGB texture: it multiplies before decoding."},
                {{Problem::mismatch, Problem::premultiplied},
                 "material.premultipliedAlpha multiplies in the shader. For a texture that is already "
                 "premultiplied, "
                 "leave it off and use CustomBlending with blendSrc = OneFactor."},
                {{Problem::alpha_test, Problem::coverage_loss},
                 "Lower material.alphaTest, or use material.alphaToCoverage or "
                 "material.alphaHash."},
                {{Problem::wrap, Problem::wrap_edge}, "Set texture.wrapS and wrapT to ClampToEdgeWrapping."},
                {{Problem::color_space}, "Set texture.colorSpace to SRGBColorSpace."}});
    table.push_back({{"threejs", "srgb-texture=on,mips=driver,shader-encode=on",
                      "A transparent material with an sRGB map, drawn straight to the canvas"},
                     "three.js",
                     "three.js r187",
                     advice({{{Problem::gamma},
                              "Set texture.colorSpace to SRGBColorSpace, and render through an "
                              "EffectComposer with an OutputPass."}},
                            three)});
    table.push_back({{"threejs-post", "srgb-texture=on,mips=driver,srgb-framebuffer=on",
                      "The same through an EffectComposer"},
                     "three.js with post-processing",
                     "three.js r187",
                     advice({{{Problem::gamma},
                              "Set texture.colorSpace to SRGBColorSpace, and make OutputPass the last "
                              "pass."}},
                            three)});

    table.push_back({{"pixijs", premultiplied + ",mips=off", "A Sprite from Assets.load"},
                     "PixiJS",
                     "PixiJS 8.23.0",
                     advice({{{Problem::hidden_color, Problem::short_bleed, Problem::mixed_translucency},
                              "Keep the texture source's alphaMode at 'premultiply-alpha-on-upload', and "
                              "hidden colour never "
                              "shows."},
                             {{Problem::mismatch, Problem::premultiplied},
                              "For a file that is already premultiplied, set alphaMode to "
                              "'premultiplied-alpha'."},
                             {{Problem::gamma}, "PixiJS filters and blends code values by design."},
                             {{Problem::wrap, Problem::wrap_edge},
                              "Set the texture source's addressMode to 'clamp-to-edge'."}})});
}

void add_godot(std::vector<Engine>& table) {
    const std::string border = "bleed=4,bleed-method=nearest,bleed-threshold=20";
    const std::vector<EngineAdvice> godot = advice(
        {{{Problem::hidden_color}, "Turn on Process > Fix Alpha Border in the Import dock."},
         {{Problem::short_bleed},
          "Fix Alpha Border reaches only 4 texels. Bleed the whole file, and turn it off."},
         {{Problem::matte},
          "Fix Alpha Border recolours only texels with alpha below 20, so it leaves a matte."},
         {{Problem::bc1, Problem::compression}, "Set Compress > Mode to Lossless in the Import dock."}});
    table.push_back(
        {{"godot-2d", border + ",mips=off", "A sprite with the default import settings"},
         "Godot 2D",
         "Godot 3.2.3",
         advice(
             {{{Problem::mixed_translucency},
               "Turn on Process > Premult Alpha, and set a CanvasItemMaterial's Blend Mode to Premultiplied "
               "Alpha."},
              {{Problem::mismatch, Problem::premultiplied},
               "A premultiplied texture needs a CanvasItemMaterial whose Blend Mode is Premultiplied Alpha. "
               "Process > Premult Alpha is only for straight files."},
              {{Problem::gamma},
               "Godot 3 draws 2D on code values. From Godot 4.2, turn on Rendering > Viewport > HDR 2D."},
              {{Problem::wrap, Problem::wrap_edge},
               "Disable Repeat: an import flag in Godot 3, the node's Texture > Repeat in Godot 4."}},
             godot)});
    table.push_back(
        {{"godot-3d", border + ",srgb-texture=on,srgb-framebuffer=on", "An unshaded, alpha-blended Sprite3D"},
         "Godot 3D",
         "Godot 3.2.3",
         advice(
             {{{Problem::wrong_order, Problem::mismatch},
               "Turn off Process > Premult Alpha, which multiplies code values, and use Fix Alpha Border."},
              {{Problem::gamma},
               "Mark the shader's sampler as colour: source_color in Godot 4, hint_albedo in Godot 3."},
              {{Problem::alpha_test, Problem::coverage_loss},
               "Lower Alpha Scissor Threshold. Godot 4 also has Alpha Hash and Alpha Antialiasing Mode."},
              {{Problem::wrap, Problem::wrap_edge},
               "Disable Repeat: an import flag in Godot 3, a material setting in Godot 4."}},
             godot)});
}

void add_unity_and_unreal(std::vector<Engine>& table) {
    const std::string sprite = "shader=premultiply,blend=premultiplied";
    const std::vector<EngineAdvice> unity = advice(
        {{{Problem::hidden_color, Problem::short_bleed},
          "Turn on Alpha Is Transparency in the texture's import settings."},
         {{Problem::matte}, "Alpha Is Transparency changes only invisible texels, so it leaves a matte."},
         {{Problem::mixed_translucency, Problem::mismatch, Problem::premultiplied},
          "The default sprite shader multiplies after sampling. A premultiplied texture needs a shader that "
          "does "
          "not, with Blend One OneMinusSrcAlpha, and Alpha Is Transparency off."},
         {{Problem::gamma},
          "Set Project Settings > Player > Other Settings > Color Space to Linear, and keep the "
          "texture's sRGB (Color Texture) on."},
         {{Problem::alpha_test, Problem::coverage_loss},
          "Turn on Preserve Coverage in the texture's mipmap settings, with the "
          "material's cutoff."},
         {{Problem::bc1}, "Choose the DXT5 or BC7 format in the texture's import settings."},
         {{Problem::wrap, Problem::wrap_edge}, "Set the texture's Wrap Mode to Clamp."}});
    table.push_back({{"unity-gamma", sprite, "The default sprite shader, Alpha Is Transparency off"},
                     "Unity (gamma)",
                     "",
                     unity});
    table.push_back(
        {{"unity-linear", sprite + ",srgb-texture=on,srgb-framebuffer=on", "The same in a linear project"},
         "Unity (linear)",
         "",
         advice({{{Problem::wrong_order},
                  "Unity decodes sRGB after your tool has multiplied. Premultiply the file with "
                  "`fringe fix --premultiply linear`."}},
                unity)});

    table.push_back(
        {{"unreal", "srgb-texture=on,cutoff=0.3333,srgb-framebuffer=on",
          "A Translucent material; add cutout=test,blend=off for a Masked one"},
         "Unreal Engine",
         "",
         advice(
             {{{Problem::hidden_color, Problem::short_bleed},
               "The PNG Infill import setting fills only transparent white, and by default only where alpha "
               "is binary. Bleed the file before importing it."},
              {{Problem::mixed_translucency, Problem::mismatch, Problem::premultiplied},
               "A premultiplied texture needs the AlphaComposite Blend Mode; a straight one, Translucent."},
              {{Problem::wrong_order},
               "Premultiply the file with `fringe fix --premultiply linear`, and keep sRGB on."},
              {{Problem::gamma, Problem::color_space}, "Keep the texture's sRGB setting on."},
              {{Problem::alpha_test, Problem::coverage_loss},
               "Set the texture's Alpha Coverage Thresholds to the material's "
               "Opacity Mask Clip Value, or lower that value."},
              {{Problem::wrap, Problem::wrap_edge},
               "Set the texture's X-axis and Y-axis Tiling Method to Clamp."}})});
}

void add_gltf(std::vector<Engine>& table) {
    const std::string sampled = "srgb-texture=on,mips=driver,wrap=repeat,srgb-framebuffer=on";
    const std::vector<EngineAdvice> gltf =
        advice({{{Problem::hidden_color, Problem::short_bleed},
                 "glTF has no setting for this. Bleed the base colour image."},
                {{Problem::mismatch, Problem::premultiplied},
                 "glTF's base colour has straight alpha. Do not premultiply the image."},
                {{Problem::alpha_test, Problem::coverage_loss},
                 "Lower the material's alphaCutoff, or set its alphaMode to BLEND."},
                {{Problem::wrap, Problem::wrap_edge},
                 "Set the sampler's wrapS and wrapT to 33071 (CLAMP_TO_EDGE); the default repeats."}});
    table.push_back(
        {{"gltf-mask", sampled + ",cutout=test,blend=off", "alphaMode MASK"}, "glTF (MASK)", "", gltf});
    table.push_back({{"gltf-blend", sampled, "alphaMode BLEND, in a viewer that blends linear light"},
                     "glTF (BLEND)",
                     "",
                     gltf});
}

void add_frameworks(std::vector<Engine>& table) {
    table.push_back(
        {{"sdl2", "mips=off,filter=nearest", "SDL_Renderer with SDL_BLENDMODE_BLEND"},
         "SDL2",
         "SDL 2.26.5",
         advice({{{Problem::hidden_color, Problem::short_bleed, Problem::mixed_translucency},
                  "With SDL_ScaleModeLinear, call SDL_PremultiplyAlpha on the pixels, and blend with "
                  "SDL_ComposeCustomBlendMode from SDL_BLENDFACTOR_ONE and "
                  "SDL_BLENDFACTOR_ONE_MINUS_SRC_ALPHA."},
                 {{Problem::mismatch, Problem::premultiplied},
                  "SDL_BLENDMODE_BLEND expects straight alpha. For premultiplied pixels, use "
                  "SDL_ComposeCustomBlendMode with SDL_BLENDFACTOR_ONE as the source factor."},
                 {{Problem::gamma}, "SDL2's renderer has no linear mode."}})});
    table.push_back(
        {{"raylib", "mips=off,filter=nearest,wrap=repeat,src-alpha=src-alpha",
          "DrawTexture with BLEND_ALPHA"},
         "raylib",
         "",
         advice({{{Problem::hidden_color, Problem::short_bleed, Problem::mixed_translucency,
                   Problem::destination_alpha},
                  "Call ImageAlphaPremultiply before LoadTextureFromImage, and draw inside "
                  "BeginBlendMode(BLEND_ALPHA_PREMULTIPLY)."},
                 {{Problem::mismatch, Problem::premultiplied},
                  "Use BLEND_ALPHA_PREMULTIPLY for a premultiplied texture, BLEND_ALPHA for a straight one."},
                 {{Problem::wrap, Problem::wrap_edge},
                  "Call SetTextureWrap(texture, TEXTURE_WRAP_CLAMP); the default repeats."}})});
    table.push_back(
        {{"love", "mips=off", "love.graphics.draw with the default blend mode"},
         "LÖVE",
         "LÖVE 11.4",
         advice({{{Problem::hidden_color, Problem::short_bleed, Problem::mixed_translucency},
                  "Premultiply with ImageData:mapPixel and draw after love.graphics.setBlendMode(\"alpha\", "
                  "\"premultiplied\"), or bleed the file."},
                 {{Problem::mismatch, Problem::premultiplied},
                  "Draw a Canvas or a premultiplied image after "
                  "love.graphics.setBlendMode(\"alpha\", \"premultiplied\")."},
                 {{Problem::gamma}, "Set t.gammacorrect = true in conf.lua."},
                 {{Problem::wrong_order},
                  "With gammacorrect, premultiply the file with `fringe fix --premultiply linear`."},
                 {{Problem::wrap, Problem::wrap_edge}, "Call Texture:setWrap(\"clamp\")."}})});
    table.push_back(
        {{"monogame", "premultiply=encoded,mips=off,blend=premultiplied",
          "SpriteBatch with the content pipeline"},
         "MonoGame",
         "",
         advice({{{Problem::hidden_color, Problem::short_bleed, Problem::mixed_translucency,
                   Problem::destination_alpha},
                  "Keep the texture processor's PremultiplyAlpha on, and draw with BlendState.AlphaBlend."},
                 {{Problem::mismatch, Problem::premultiplied},
                  "BlendState.AlphaBlend expects premultiplied colour, BlendState.NonPremultiplied straight. "
                  "Turn "
                  "PremultiplyAlpha off for a file that already is premultiplied."},
                 {{Problem::wrap, Problem::wrap_edge},
                  "Pass SamplerState.LinearClamp to SpriteBatch.Begin."}})});
    table.push_back(
        {{"bevy", "srgb-texture=on,mips=off,srgb-framebuffer=on", "A Sprite with the default ImagePlugin"},
         "Bevy",
         "",
         advice(
             {{{Problem::hidden_color, Problem::short_bleed},
               "Bevy does not bleed. Bleed the file, or for pixel art use ImagePlugin::default_nearest()."},
              {{Problem::mismatch, Problem::premultiplied, Problem::wrong_order},
               "Sprites blend straight alpha (BlendState::ALPHA_BLENDING). Export the image without "
               "premultiplying."},
              {{Problem::gamma, Problem::color_space}, "Keep ImageLoaderSettings::is_srgb true."},
              {{Problem::wrap, Problem::wrap_edge},
               "Set the ImageSamplerDescriptor's address modes to ClampToEdge."}})});
}

std::vector<Engine> list_engines() {
    std::vector<Engine> table;
    for (const auto add : {add_web, add_godot, add_unity_and_unreal, add_gltf, add_frameworks}) add(table);
    return table;
}

}  // namespace

std::span<const Engine> engines() {
    static const std::vector<Engine> table = list_engines();
    return table;
}

const Engine* find_engine(std::string_view preset) {
    for (const Engine& engine : engines()) {
        if (engine.preset.name == preset) return &engine;
    }
    return nullptr;
}

std::string provenance(const Engine& engine) {
    return engine.measured_version.empty() ? "from documentation"
                                           : "measured (" + engine.measured_version + ")";
}

std::string engine_advice(std::string_view preset, Problem code) {
    const Engine* engine = find_engine(preset);
    if (engine == nullptr) return {};
    for (const EngineAdvice& advice : engine->advice) {
        if (std::ranges::count(advice.cures, code) > 0) return advice.setting;
    }
    return {};
}

}  // namespace fringe
