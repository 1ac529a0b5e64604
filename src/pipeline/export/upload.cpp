// The code that makes the texture, and the `fringe fix` command for what it leaves to build time.
#include <fmt/format.h>

#include "codecs/dds_writer.h"
#include "fix/cure_text.h"
#include "pipeline/export/parts.h"
#include "texture/recipe_options.h"

namespace fringe::code {
namespace {

bool is_float(const TextureRecipe& recipe) {
    return recipe.storage == Storage::bits16;
}

std::string internal_format(const TextureRecipe& recipe, CodeLanguage language) {
    if (is_float(recipe)) return dialect("GL_RGBA16F", language);
    if (!is_compressed(recipe.storage))
        return dialect(recipe.srgb ? "GL_SRGB8_ALPHA8" : "GL_RGBA8", language);
    return fmt::format("{}COMPRESSED_{}_S3TC_DXT{}_EXT", language == CodeLanguage::gl ? "GL_" : "s3tc.",
                       recipe.srgb ? "SRGB_ALPHA" : "RGBA", recipe.storage == Storage::bc1 ? 1 : 5);
}

// What to store for colour `c` and alpha `a`, both 0..1. Floats have no sRGB format, so they are stored
// decoded.
std::string stored_color(const TextureRecipe& recipe) {
    const bool decoded = recipe.srgb && is_float(recipe);
    if (recipe.premultiply == Premultiply::linear)
        return decoded ? "srgb_decode(c) * a" : "srgb_encode(srgb_decode(c) * a)";
    const std::string code = recipe.premultiply == Premultiply::encoded ? "c * a" : "c";
    return decoded ? "srgb_decode(" + code + ")" : code;
}

// Those that stored_color calls.
std::string srgb_functions(const TextureRecipe& recipe, CodeLanguage language) {
    const bool decoded = recipe.srgb && is_float(recipe);
    if (!decoded && recipe.premultiply != Premultiply::linear) return {};
    const auto define = [&](const char* name, char argument, const char* c_body, const char* script_body) {
        return language == CodeLanguage::gl
                   ? fmt::format("static double {}(double {}) {{ return {}; }}\n", name, argument, c_body)
                   : fmt::format("const {} = ({}) => ({});\n", name, argument, script_body);
    };
    const std::string decode =
        define("srgb_decode", 'c', "c <= 0.04045 ? c / 12.92 : pow((c + 0.055) / 1.055, 2.4)",
               "c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4");
    const std::string encode =
        define("srgb_encode", 'l', "l <= 0.0031308 ? l * 12.92 : 1.055 * pow(l, 1 / 2.4) - 0.055",
               "l <= 0.0031308 ? l * 12.92 : 1.055 * l ** (1 / 2.4) - 0.055");
    return decode + (decoded ? "" : encode) + "\n";
}

struct Upload {
    std::string preface;  // helpers and the comment
    std::string parameters;
    std::string body;  // fills the bound texture
};

Upload c_from_pixels(const TextureRecipe& recipe) {
    const std::string color = stored_color(recipe);
    const std::string format = internal_format(recipe, CodeLanguage::gl);
    const char* comment = "// `rgba` is 8-bit sRGB with straight alpha, top row first, as a PNG decodes.";
    if (is_float(recipe)) {
        return {srgb_functions(recipe, CodeLanguage::gl) + comment,
                "const unsigned char* rgba, int width, int height",
                fmt::format(R"(    const size_t count = (size_t)width * height * 4;
    float* texels = (float*)malloc(count * sizeof *texels);
    if (!texels) return glDeleteTextures(1, &texture), 0;
    for (size_t i = 0; i < count; ++i) {{
        const double c = rgba[i] / 255.0, a = rgba[i | 3] / 255.0;
        texels[i] = (float)(i % 4 == 3 ? a : {});
    }}
    glTexImage2D(GL_TEXTURE_2D, 0, {}, width, height, 0, GL_RGBA, GL_FLOAT, texels);
    free(texels);
)",
                            color, format)};
    }
    const std::string image = fmt::format(
        "    glTexImage2D(GL_TEXTURE_2D, 0, {}, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, rgba);\n",
        format);
    if (recipe.premultiply == Premultiply::off)
        return {comment, "const unsigned char* rgba, int width, int height", image};
    return {srgb_functions(recipe, CodeLanguage::gl) + comment + " It is premultiplied in place.",
            "unsigned char* rgba, int width, int height",
            fmt::format(R"(    for (size_t i = 0; i < (size_t)width * height * 4; ++i) {{
        const double c = rgba[i] / 255.0, a = rgba[i | 3] / 255.0;
        if (i % 4 != 3) rgba[i] = (unsigned char)({} * 255 + 0.5);
    }}
)",
                        color) +
                image};
}

Upload webgl_from_image(const TextureRecipe& recipe) {
    const std::string color = stored_color(recipe);
    const std::string format = internal_format(recipe, CodeLanguage::webgl2);
    // The browser multiplies code values, and only in 8 bits.
    const bool by_browser = !is_float(recipe) && recipe.premultiply != Premultiply::linear;
    Upload upload{
        srgb_functions(recipe, CodeLanguage::webgl2) +
            "// `image` is a loaded <img>. A 2D canvas or a default ImageBitmap would lose hidden colour.",
        "image",
        fmt::format(R"(    gl.pixelStorei(gl.UNPACK_COLORSPACE_CONVERSION_WEBGL, gl.NONE);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, {});
    gl.texImage2D(gl.TEXTURE_2D, 0, {}, gl.RGBA, gl.UNSIGNED_BYTE, image);
)",
                    by_browser && recipe.premultiply == Premultiply::encoded,
                    by_browser ? format : "gl.RGBA8")};
    if (by_browser) return upload;
    upload.body += fmt::format(
        R"(    // The browser cannot make these texels, so read the file's own back and convert them.
    const width = image.naturalWidth, height = image.naturalHeight;
    const rgba = new Uint8Array(width * height * 4), reader = gl.createFramebuffer();
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, reader);
    gl.framebufferTexture2D(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
    gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, rgba);
    gl.deleteFramebuffer(reader);
    const texels = new {}Array(rgba.length);
    for (let i = 0; i < rgba.length; ++i) {{
        const c = rgba[i] / 255, a = rgba[i | 3] / 255;
        texels[i] = {};
    }}
    gl.texImage2D(gl.TEXTURE_2D, 0, {}, width, height, 0, gl.RGBA, gl.{}, texels);
)",
        is_float(recipe) ? "Float32" : "Uint8",
        is_float(recipe) ? "i % 4 === 3 ? a : " + color
                         : "Math.round(255 * (i % 4 === 3 ? a : " + color + "))",
        format, is_float(recipe) ? "FLOAT" : "UNSIGNED_BYTE");
    return upload;
}

std::string level_size(const TextureRecipe& recipe) {
    if (!is_compressed(recipe.storage)) return is_float(recipe) ? "width * height * 8" : "width * height * 4";
    return fmt::format("((width + 3) >> 2) * ((height + 3) >> 2) * {}",
                       recipe.storage == Storage::bc1 ? 8 : 16);
}

int dds_header_size(const TextureRecipe& recipe) {
    return needs_dx10_header({recipe.storage, recipe.srgb, multiplied_in(recipe.premultiply)}) ? 148 : 128;
}

// The call that uploads one level from `data`. Only C is told the size of a compressed one.
std::string level_call(const TextureRecipe& recipe, CodeLanguage language, const std::string& data) {
    const bool blocks = is_compressed(recipe.storage);
    std::string layout = is_float(recipe) ? "GL_RGBA, GL_HALF_FLOAT, " : "GL_RGBA, GL_UNSIGNED_BYTE, ";
    if (blocks) layout = language == CodeLanguage::gl ? "size, " : "";
    return dialect(fmt::format("gl{}TexImage2D(GL_TEXTURE_2D, level, {}, width, height, 0, {})",
                               blocks ? "Compressed" : "", internal_format(recipe, language), layout + data),
                   language);
}

Upload c_from_dds(const TextureRecipe& recipe) {
    return {"// `dds` is the whole file that the command above writes; it is trusted, not checked.",
            "const unsigned char* dds",
            fmt::format(R"(    int height = dds[12] | dds[13] << 8, width = dds[16] | dds[17] << 8;
    const int levels = dds[28];
    dds += {};
    for (int level = 0; level < levels; ++level) {{
        const int size = {};
        {};
        dds += size;
        width = width > 1 ? width / 2 : 1;
        height = height > 1 ? height / 2 : 1;
    }}
)",
                        dds_header_size(recipe), level_size(recipe),
                        level_call(recipe, CodeLanguage::gl, "dds"))};
}

Upload webgl_from_dds(const TextureRecipe& recipe) {
    const std::string setup =
        is_compressed(recipe.storage)
            ? fmt::format("    const s3tc = gl.getExtension(\"WEBGL_compressed_texture_s3tc{}\");\n",
                          recipe.srgb ? "_srgb" : "")
            : "    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);\n";
    return {"// `dds` is an ArrayBuffer of the file that the command above writes.", "dds",
            setup + fmt::format(R"(    let [, , , height, width, , , levels] = new Uint32Array(dds, 0, 8);
    for (let level = 0, offset = {}; level < levels; ++level) {{
        const size = {};
        const texels = new {};
        {};
        offset += size;
        width = Math.max(width >> 1, 1);
        height = Math.max(height >> 1, 1);
    }}
)",
                                dds_header_size(recipe), level_size(recipe),
                                is_float(recipe) ? "Uint16Array(dds, offset, size / 2)"
                                                 : "Uint8Array(dds, offset, size)",
                                level_call(recipe, CodeLanguage::webgl2, "texels"))};
}

Upload from_any_dds(const TextureRecipe& recipe, CodeLanguage language) {
    const bool is_c = language == CodeLanguage::gl;
    return {fmt::format(
                "// `dds` is {} 2D DDS file, trusted and not checked, with {} alpha. Its levels go to\n"
                "// GL as they are. It must be BC1, BC2, BC3, BC7 or RGBA8, or the result is {}.",
                is_c ? "a whole" : "an ArrayBuffer of a",
                recipe.premultiply == Premultiply::off ? "straight" : "premultiplied", is_c ? "0" : "null"),
            is_c ? "const unsigned char* dds" : "dds", stored_upload_body(recipe, language)};
}

std::string mip_lines(const TextureRecipe& recipe, CodeLanguage language) {
    if (recipe.mips == Mips::off || (needs_dds(recipe) && recipe.mips != Mips::driver)) return {};
    const bool needs_extension = language == CodeLanguage::webgl2 && is_float(recipe);
    return fmt::format(
        "{}    {}{}\n",
        needs_extension ? "    gl.getExtension(\"EXT_color_buffer_float\");  // for generateMipmap\n" : "",
        dialect("glGenerateMipmap(GL_TEXTURE_2D);", language),
        recipe.mips == Mips::driver ? "" : "  // box mips, but for rounding and odd sizes");
}

std::string sampler_lines(const Pipeline& pipeline, CodeLanguage language) {
    const Sampling& sampling = pipeline.sampling;
    const char* filter = sampling.filter == Filter::nearest ? "NEAREST" : "LINEAR";
    std::string text =
        fmt::format(R"(    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_{0});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_{0}{1});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_{2});
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_{2});
)",
                    filter, pipeline.texture.mips == Mips::off ? "" : fmt::format("_MIPMAP_{}", filter),
                    sampling.wrap == Wrap::repeat ? "REPEAT" : "CLAMP_TO_EDGE");
    const bool is_c = language == CodeLanguage::gl;
    if (is_c && sampling.lod_bias != 0) {
        text += fmt::format("    glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_LOD_BIAS, {}f);\n",
                            float_literal(sampling.lod_bias));
    }
    if (sampling.aniso > 1) {
        if (!is_c) text += "    const aniso = gl.getExtension(\"EXT_texture_filter_anisotropic\");\n";
        text += fmt::format("    {}glTexParameterf(GL_TEXTURE_2D, {}TEXTURE_MAX_ANISOTROPY_EXT, {});\n",
                            is_c ? "" : "if (aniso) ", is_c ? "GL_" : "aniso.", sampling.aniso);
    }
    return dialect(text, language);
}

std::string command_for(const TextureRecipe& asked, bool dds) {
    // What `fringe fix` would otherwise decide for itself is always spelled out.
    OptionValues flags;
    for (const RecipeOption& option : recipe_options()) {
        const std::string value = option.get(asked);
        if (value != option.get({}) || value != option.get({full_repair}))
            flags.push_back({option.key, value});
    }
    return fmt::format("fringe fix texture.png -o prepared.{}{}", dds ? "dds" : "png", flag_words(flags));
}

}  // namespace

bool needs_dds(const TextureRecipe& recipe) {
    // Premultiplied colour is weighted by alpha already.
    const bool weighted = recipe.mips == Mips::weighted && recipe.premultiply == Premultiply::off;
    return is_compressed(recipe.storage) || recipe.storage == Storage::file || weighted ||
           recipe.mips == Mips::coverage || recipe.mip_space != MipSpace::automatic;
}

std::string fix_command(const TextureRecipe& recipe) {
    const bool dds = needs_dds(recipe);
    if (recipe.storage == Storage::file || (!dds && !changes_texels(recipe.repair))) return {};
    TextureRecipe asked = dds ? recipe : TextureRecipe{recipe.repair};
    if (asked.mips == Mips::driver) asked.mips = Mips::off;
    return command_for(asked, dds);
}

std::string texels_comment(TextureRecipe recipe, bool dds, std::string_view more_flags) {
    if (recipe.storage == Storage::file) {
        return fmt::format("// Use the DDS file's own format and levels as they are. Its alpha must be {}.\n",
                           recipe.premultiply == Premultiply::off ? "straight" : "premultiplied");
    }
    dds |= is_float(recipe);
    if (recipe.mips == Mips::driver) recipe.mips = Mips::box;
    std::string text = "// Use the file's texels as they are.\n";
    if (dds || changes_texels(recipe.repair) || recipe.premultiply != Premultiply::off) {
        text = fmt::format("// Prepare each texture beforehand, and use the result as it is:\n//   {}{}\n",
                           command_for(dds ? recipe : TextureRecipe{recipe.repair, recipe.premultiply}, dds),
                           more_flags);
    }
    if (recipe.mips == Mips::off) return text + "// It needs no mips.\n";
    return text + (dds ? "// It holds its mips.\n" : "// Generate its mips.\n");
}

std::string upload_function(const Pipeline& pipeline, CodeLanguage language) {
    const TextureRecipe& recipe = pipeline.texture;
    const bool is_c = language == CodeLanguage::gl;
    const Upload upload = recipe.storage == Storage::file ? from_any_dds(recipe, language)
                          : needs_dds(recipe) ? (is_c ? c_from_dds(recipe) : webgl_from_dds(recipe))
                                              : (is_c ? c_from_pixels(recipe) : webgl_from_image(recipe));
    const std::string opening =
        is_c ? fmt::format(
                   "GLuint cutout_upload({}) {{\n    GLuint texture;\n    glGenTextures(1, &texture);\n",
                   upload.parameters)
             : fmt::format("function cutoutUpload(gl, {}) {{\n    const texture = gl.createTexture();\n",
                           upload.parameters);
    return upload.preface + "\n" + opening +
           dialect("    glBindTexture(GL_TEXTURE_2D, texture);\n", language) + upload.body +
           mip_lines(recipe, language) + sampler_lines(pipeline, language) + "    return texture;\n}\n";
}

}  // namespace fringe::code
