// docs/engines.md gives the source of each row, and scripts/measure-engines checks the measured ones.
#include "pipeline/engines/engines.h"

#include "core/text.h"

namespace fringe {
namespace {

// A setting may cure several codes, written "first|second".
std::vector<EngineAdvice> advice(std::initializer_list<EngineAdvice> settings,
                                 std::vector<EngineAdvice> common = {}) {
    for (const EngineAdvice& entry : settings) {
        for (const std::string_view code : split(entry.code, '|')) {
            common.push_back({std::string(code), entry.setting});
        }
    }
    return common;
}

void add_web(std::vector<Engine>& table) {
    const std::string premultiplied = "premultiply=encoded,blend=premultiplied";
    table.push_back(
        {{"browser", premultiplied, "An <img>, or drawImage on a 2D canvas"},
         "Browser",
         "Chromium 156",
         advice({{"hidden-color|short-bleed",
                  "Images and 2D canvases premultiply, so hidden colour never shows. For WebGL, set "
                  "UNPACK_PREMULTIPLY_ALPHA_WEBGL and use blendFunc(ONE, ONE_MINUS_SRC_ALPHA)."},
                 {"gamma",
                  "Pages and 2D canvases always blend code values. In WebGL2, draw into an SRGB8_ALPHA8 "
                  "target."},
                 {"mismatch|premultiplied", "Give the browser straight alpha: it multiplies by itself."},
                 {"color-space",
                  "Browsers follow colour tags. To ignore them, pass colorSpaceConversion: 'none' to "
                  "createImageBitmap."}})});

    const std::vector<EngineAdvice> three =
        advice({{"hidden-color|short-bleed|mixed-translucency",
                 "Textures are neither bled nor premultiplied by default. Bleed the file and load it with "
                 "TextureLoader; "
                 "a 2D canvas on the way would wipe the bleed."},
                {"wrong-order",
                 "Leave texture.premultiplyAlpha off on an sRGB texture: it multiplies before decoding."},
                {"mismatch|premultiplied",
                 "material.premultipliedAlpha multiplies in the shader. For a texture that is already "
                 "premultiplied, "
                 "leave it off and use CustomBlending with blendSrc = OneFactor."},
                {"alpha-test|coverage-loss",
                 "Lower material.alphaTest, or use material.alphaToCoverage or "
                 "material.alphaHash."},
                {"wrap|wrap-edge", "Set texture.wrapS and wrapT to ClampToEdgeWrapping."},
                {"color-space", "Set texture.colorSpace to SRGBColorSpace."}});
    table.push_back({{"threejs", "srgb-texture=on,mips=driver,shader-encode=on",
                      "A transparent material with an sRGB map, drawn straight to the canvas"},
                     "three.js",
                     "three.js r187",
                     advice({{"gamma",
                              "Set texture.colorSpace to SRGBColorSpace, and render through an "
                              "EffectComposer with an OutputPass."}},
                            three)});
    table.push_back({{"threejs-post", "srgb-texture=on,mips=driver,srgb-framebuffer=on",
                      "The same through an EffectComposer"},
                     "three.js with post-processing",
                     "three.js r187",
                     advice({{"gamma",
                              "Set texture.colorSpace to SRGBColorSpace, and make OutputPass the last "
                              "pass."}},
                            three)});

    table.push_back(
        {{"pixijs", premultiplied + ",mips=off", "A Sprite from Assets.load"},
         "PixiJS",
         "PixiJS 8.23.0",
         advice({{"hidden-color|short-bleed|mixed-translucency",
                  "Keep the texture source's alphaMode at 'premultiply-alpha-on-upload', and "
                  "hidden colour never "
                  "shows."},
                 {"mismatch|premultiplied",
                  "For a file that is already premultiplied, set alphaMode to "
                  "'premultiplied-alpha'."},
                 {"gamma", "PixiJS filters and blends code values by design."},
                 {"wrap|wrap-edge", "Set the texture source's addressMode to 'clamp-to-edge'."}})});
}

void add_godot(std::vector<Engine>& table) {
    const std::string border = "bleed=4,bleed-method=nearest,bleed-threshold=20";
    const std::vector<EngineAdvice> godot = advice(
        {{"hidden-color", "Turn on Process > Fix Alpha Border in the Import dock."},
         {"short-bleed", "Fix Alpha Border reaches only 4 texels. Bleed the whole file, and turn it off."},
         {"matte", "Fix Alpha Border recolours only texels with alpha below 20, so it leaves a matte."},
         {"bc1|compression", "Set Compress > Mode to Lossless in the Import dock."}});
    table.push_back(
        {{"godot-2d", border + ",mips=off", "A sprite with the default import settings"},
         "Godot 2D",
         "Godot 3.2.3",
         advice(
             {{"mixed-translucency",
               "Turn on Process > Premult Alpha, and set a CanvasItemMaterial's Blend Mode to Premultiplied "
               "Alpha."},
              {"mismatch|premultiplied",
               "A premultiplied texture needs a CanvasItemMaterial whose Blend Mode is Premultiplied Alpha. "
               "Process > Premult Alpha is only for straight files."},
              {"gamma",
               "Godot 3 draws 2D on code values. From Godot 4.2, turn on Rendering > Viewport > HDR 2D."},
              {"wrap|wrap-edge",
               "Disable Repeat: an import flag in Godot 3, the node's Texture > Repeat in Godot 4."}},
             godot)});
    table.push_back(
        {{"godot-3d", border + ",srgb-texture=on,srgb-framebuffer=on", "An unshaded, alpha-blended Sprite3D"},
         "Godot 3D",
         "Godot 3.2.3",
         advice(
             {{"wrong-order|mismatch",
               "Turn off Process > Premult Alpha, which multiplies code values, and use Fix Alpha Border."},
              {"gamma",
               "Mark the shader's sampler as colour: source_color in Godot 4, hint_albedo in Godot 3."},
              {"alpha-test|coverage-loss",
               "Lower Alpha Scissor Threshold. Godot 4 also has Alpha Hash and Alpha Antialiasing Mode."},
              {"wrap|wrap-edge",
               "Disable Repeat: an import flag in Godot 3, a material setting in Godot 4."}},
             godot)});
}

void add_unity_and_unreal(std::vector<Engine>& table) {
    const std::string sprite = "shader=premultiply,blend=premultiplied";
    const std::vector<EngineAdvice> unity = advice(
        {{"hidden-color|short-bleed", "Turn on Alpha Is Transparency in the texture's import settings."},
         {"matte", "Alpha Is Transparency changes only invisible texels, so it leaves a matte."},
         {"mixed-translucency|mismatch|premultiplied",
          "The default sprite shader multiplies after sampling. A premultiplied texture needs a shader that "
          "does "
          "not, with Blend One OneMinusSrcAlpha, and Alpha Is Transparency off."},
         {"gamma",
          "Set Project Settings > Player > Other Settings > Color Space to Linear, and keep the "
          "texture's sRGB (Color Texture) on."},
         {"alpha-test|coverage-loss",
          "Turn on Preserve Coverage in the texture's mipmap settings, with the "
          "material's cutoff."},
         {"bc1", "Choose the DXT5 or BC7 format in the texture's import settings."},
         {"wrap|wrap-edge", "Set the texture's Wrap Mode to Clamp."}});
    table.push_back({{"unity-gamma", sprite, "The default sprite shader, Alpha Is Transparency off"},
                     "Unity (gamma)",
                     "",
                     unity});
    table.push_back(
        {{"unity-linear", sprite + ",srgb-texture=on,srgb-framebuffer=on", "The same in a linear project"},
         "Unity (linear)",
         "",
         advice({{"wrong-order",
                  "Unity decodes sRGB after your tool has multiplied. Premultiply the file with "
                  "`fringe fix --premultiply linear`."}},
                unity)});

    table.push_back(
        {{"unreal", "srgb-texture=on,cutoff=0.3333,srgb-framebuffer=on",
          "A Translucent material; add cutout=test,blend=off for a Masked one"},
         "Unreal Engine",
         "",
         advice(
             {{"hidden-color|short-bleed",
               "The PNG Infill import setting fills only transparent white, and by default only where alpha "
               "is binary. Bleed the file before importing it."},
              {"mixed-translucency|mismatch|premultiplied",
               "A premultiplied texture needs the AlphaComposite Blend Mode; a straight one, Translucent."},
              {"wrong-order",
               "Premultiply the file with `fringe fix --premultiply linear`, and keep sRGB on."},
              {"gamma|color-space", "Keep the texture's sRGB setting on."},
              {"alpha-test|coverage-loss",
               "Set the texture's Alpha Coverage Thresholds to the material's "
               "Opacity Mask Clip Value, or lower that value."},
              {"wrap|wrap-edge", "Set the texture's X-axis and Y-axis Tiling Method to Clamp."}})});
}

void add_gltf(std::vector<Engine>& table) {
    const std::string sampled = "srgb-texture=on,mips=driver,wrap=repeat,srgb-framebuffer=on";
    const std::vector<EngineAdvice> gltf = advice(
        {{"hidden-color|short-bleed", "glTF has no setting for this. Bleed the base colour image."},
         {"mismatch|premultiplied", "glTF's base colour has straight alpha. Do not premultiply the image."},
         {"alpha-test|coverage-loss", "Lower the material's alphaCutoff, or set its alphaMode to BLEND."},
         {"wrap|wrap-edge",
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
         advice({{"hidden-color|short-bleed|mixed-translucency",
                  "With SDL_ScaleModeLinear, call SDL_PremultiplyAlpha on the pixels, and blend with "
                  "SDL_ComposeCustomBlendMode from SDL_BLENDFACTOR_ONE and "
                  "SDL_BLENDFACTOR_ONE_MINUS_SRC_ALPHA."},
                 {"mismatch|premultiplied",
                  "SDL_BLENDMODE_BLEND expects straight alpha. For premultiplied pixels, use "
                  "SDL_ComposeCustomBlendMode with SDL_BLENDFACTOR_ONE as the source factor."},
                 {"gamma", "SDL2's renderer has no linear mode."}})});
    table.push_back(
        {{"raylib", "mips=off,filter=nearest,wrap=repeat,src-alpha=src-alpha",
          "DrawTexture with BLEND_ALPHA"},
         "raylib",
         "",
         advice({{"hidden-color|short-bleed|mixed-translucency|destination-alpha",
                  "Call ImageAlphaPremultiply before LoadTextureFromImage, and draw inside "
                  "BeginBlendMode(BLEND_ALPHA_PREMULTIPLY)."},
                 {"mismatch|premultiplied",
                  "Use BLEND_ALPHA_PREMULTIPLY for a premultiplied texture, BLEND_ALPHA for a straight one."},
                 {"wrap|wrap-edge",
                  "Call SetTextureWrap(texture, TEXTURE_WRAP_CLAMP); the default repeats."}})});
    table.push_back(
        {{"love", "mips=off", "love.graphics.draw with the default blend mode"},
         "LÖVE",
         "LÖVE 11.4",
         advice({{"hidden-color|short-bleed|mixed-translucency",
                  "Premultiply with ImageData:mapPixel and draw after love.graphics.setBlendMode(\"alpha\", "
                  "\"premultiplied\"), or bleed the file."},
                 {"mismatch|premultiplied",
                  "Draw a Canvas or a premultiplied image after "
                  "love.graphics.setBlendMode(\"alpha\", \"premultiplied\")."},
                 {"gamma", "Set t.gammacorrect = true in conf.lua."},
                 {"wrong-order",
                  "With gammacorrect, premultiply the file with `fringe fix --premultiply linear`."},
                 {"wrap|wrap-edge", "Call Texture:setWrap(\"clamp\")."}})});
    table.push_back(
        {{"monogame", "premultiply=encoded,mips=off,blend=premultiplied",
          "SpriteBatch with the content pipeline"},
         "MonoGame",
         "",
         advice({{"hidden-color|short-bleed|mixed-translucency|destination-alpha",
                  "Keep the texture processor's PremultiplyAlpha on, and draw with BlendState.AlphaBlend."},
                 {"mismatch|premultiplied",
                  "BlendState.AlphaBlend expects premultiplied colour, BlendState.NonPremultiplied straight. "
                  "Turn "
                  "PremultiplyAlpha off for a file that already is premultiplied."},
                 {"wrap|wrap-edge", "Pass SamplerState.LinearClamp to SpriteBatch.Begin."}})});
    table.push_back(
        {{"bevy", "srgb-texture=on,mips=off,srgb-framebuffer=on", "A Sprite with the default ImagePlugin"},
         "Bevy",
         "",
         advice(
             {{"hidden-color|short-bleed",
               "Bevy does not bleed. Bleed the file, or for pixel art use ImagePlugin::default_nearest()."},
              {"mismatch|premultiplied|wrong-order",
               "Sprites blend straight alpha (BlendState::ALPHA_BLENDING). Export the image without "
               "premultiplying."},
              {"gamma|color-space", "Keep ImageLoaderSettings::is_srgb true."},
              {"wrap|wrap-edge", "Set the ImageSamplerDescriptor's address modes to ClampToEdge."}})});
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

std::string engine_advice(std::string_view preset, std::string_view code) {
    const Engine* engine = find_engine(preset);
    if (engine == nullptr) return {};
    for (const EngineAdvice& advice : engine->advice) {
        if (advice.code == code) return advice.setting;
    }
    return {};
}

}  // namespace fringe
