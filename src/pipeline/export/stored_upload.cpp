// For storage=file: code that learns the format from the file, since a pane does not know it.
#include <fmt/format.h>

#include "pipeline/export/parts.h"

namespace fringe::code {
namespace {

struct LoadableFormat {
    const char* name;
    const char* test;  // on `code`, the four-character one, and `dxgi`
    int plain;         // GL's enums, by number, since each belongs to an extension
    int srgb;
    int block_bytes;
};

constexpr LoadableFormat loadable_formats[] = {
    {"BC1", "code == 0x31545844 || (dxgi >= 70 && dxgi <= 72)", 0x83F1, 0x8C4D, 8},
    {"BC2", "code == 0x32545844 || code == 0x33545844 || (dxgi >= 73 && dxgi <= 75)", 0x83F2, 0x8C4E, 16},
    {"BC3", "code == 0x34545844 || code == 0x35545844 || (dxgi >= 76 && dxgi <= 78)", 0x83F3, 0x8C4F, 16},
    {"BC7", "dxgi >= 97 && dxgi <= 99", 0x8E8C, 0x8E8D, 16},
    {"RGBA8", "(dxgi >= 27 && dxgi <= 29) || (word[22] == 32 && word[23] == 0xff && word[26] == 0xff000000)",
     0x8058, 0x8C43, 0},
};

// The same in C and in JavaScript.
std::string format_lines(bool srgb) {
    std::string lines;
    for (const LoadableFormat& format : loadable_formats) {
        lines += fmt::format("    if ({})\n        format = 0x{:X}, block = {};  // {}{}\n", format.test,
                             srgb ? format.srgb : format.plain, format.block_bytes, format.name,
                             srgb ? ", sRGB" : "");
    }
    return lines;
}

constexpr std::string_view c_stored_upload = R"(    unsigned word[33];
    for (int i = 0; i < 33; ++i)
        word[i] = dds[4 * i] | dds[4 * i + 1] << 8 | dds[4 * i + 2] << 16 | (unsigned)dds[4 * i + 3] << 24;
    const unsigned code = word[21], dxgi = code == 0x30315844 ? word[32] : 0;
    GLenum format = 0;
    int block = 0, height = (int)word[3], width = (int)word[4];
{}    if (!format) return glDeleteTextures(1, &texture), 0;
    const int levels = word[7] ? (int)word[7] : 1;
    dds += dxgi ? 148 : 128;
    for (int level = 0; level < levels; ++level) {{
        const int size = block ? ((width + 3) >> 2) * ((height + 3) >> 2) * block : width * height * 4;
        if (block) glCompressedTexImage2D(GL_TEXTURE_2D, level, format, width, height, 0, size, dds);
        else glTexImage2D(GL_TEXTURE_2D, level, (GLint)format, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, dds);
        dds += size;
        width = width > 1 ? width / 2 : 1;
        height = height > 1 ? height / 2 : 1;
    }}
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, levels - 1);
)";

constexpr std::string_view webgl_stored_upload =
    R"(    for (const name of ["WEBGL_compressed_texture_s3tc", "WEBGL_compressed_texture_s3tc_srgb", "EXT_texture_compression_bptc"])
        gl.getExtension(name);
    gl.pixelStorei(gl.UNPACK_PREMULTIPLY_ALPHA_WEBGL, false);
    const word = new Uint32Array(dds, 0, 33), code = word[21], dxgi = code == 0x30315844 ? word[32] : 0;
    let format = 0, block = 0, height = word[3], width = word[4];
{}    if (!format) return gl.deleteTexture(texture), null;
    const levels = word[7] || 1;
    for (let level = 0, offset = dxgi ? 148 : 128; level < levels; ++level) {{
        const size = block ? ((width + 3) >> 2) * ((height + 3) >> 2) * block : width * height * 4;
        const texels = new Uint8Array(dds, offset, size);
        if (block) gl.compressedTexImage2D(gl.TEXTURE_2D, level, format, width, height, 0, texels);
        else gl.texImage2D(gl.TEXTURE_2D, level, format, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, texels);
        offset += size;
        width = Math.max(width >> 1, 1);
        height = Math.max(height >> 1, 1);
    }}
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAX_LEVEL, levels - 1);
)";

}  // namespace

std::string stored_upload_body(const TextureRecipe& recipe, CodeLanguage language) {
    return fmt::format(fmt::runtime(language == CodeLanguage::gl ? c_stored_upload : webgl_stored_upload),
                       format_lines(recipe.srgb));
}

}  // namespace fringe::code
