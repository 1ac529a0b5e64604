#include "render/passes/uploads.h"

#include "gl/surface.h"
#include "render/passes/gl_enums.h"
#include "texture/block_compression.h"

namespace fringe {
namespace {

void upload_level(int index, const MipLevel& level, Storage storage, bool srgb) {
    const GLenum format = internal_format(storage, srgb);
    if (is_compressed(storage)) {
        return glCompressedTexImage2D(GL_TEXTURE_2D, index, format, level.width, level.height, 0,
                                      static_cast<GLsizei>(level.bytes.size()), level.bytes.data());
    }
    const GLenum type = storage == Storage::bits8    ? GL_UNSIGNED_BYTE
                        : storage == Storage::bits16 ? GL_HALF_FLOAT
                                                     : GL_FLOAT;
    glTexImage2D(GL_TEXTURE_2D, index, static_cast<GLint>(format), level.width, level.height, 0, GL_RGBA,
                 type, level.bytes.data());
}

int level_parameter(int level, GLenum name) {
    GLint value = 0;
    glGetTexLevelParameteriv(GL_TEXTURE_2D, level, name, &value);
    return value;
}

}  // namespace

const Upload& Uploads::get(const PreparedPtr& texture, const Pipeline& pipeline) {
    uploads_.remove_if([](const Upload& upload) { return upload.source.expired(); });
    for (const Upload& upload : uploads_) {
        if (upload.source.lock() == texture) return upload;
    }
    Upload upload{texture, {}, outline_of(*texture, texture_is_premultiplied(pipeline))};
    glBindTexture(GL_TEXTURE_2D, upload.texture);
    int levels = 0;
    for (const MipLevel& level : texture->levels)
        upload_level(levels++, level, texture->storage, texture->srgb);
    if (pipeline.texture.mips == Mips::driver) {
        glGenerateMipmap(GL_TEXTURE_2D);
    } else {
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, levels - 1);
    }
    check_gl_memory(fmt::format("a {}x{} texture", texture->levels[0].width, texture->levels[0].height));
    ++count_;
    return uploads_.emplace_back(std::move(upload));
}

std::vector<Stored<float>> Uploads::read_back(const PreparedPtr& texture, const Pipeline& pipeline) {
    glBindTexture(GL_TEXTURE_2D, get(texture, pipeline).texture);
    std::vector<Stored<float>> levels;
    for (int index = 0;; ++index) {
        Stored<float>& level = levels.emplace_back(level_parameter(index, GL_TEXTURE_WIDTH),
                                                   level_parameter(index, GL_TEXTURE_HEIGHT));
        glGetTexImage(GL_TEXTURE_2D, index, GL_RGBA, GL_FLOAT, level.texels().data());
        if (pipeline.texture.mips == Mips::off || level.texels().size() <= 1) return levels;
    }
}

}  // namespace fringe
