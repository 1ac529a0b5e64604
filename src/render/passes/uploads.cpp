#include "render/passes/uploads.h"

#include "core/error.h"
#include "gl/limits.h"
#include "gl/surface.h"
#include "gl/workarounds.h"
#include "render/passes/gl_enums.h"

namespace fringe {
namespace {

void upload_level(int index, const MipLevel& level, Storage storage, bool srgb) {
    const GLenum format = internal_format(storage, srgb);
    if (is_compressed(storage)) {
        return glCompressedTexImage2D(GL_TEXTURE_2D, index, format, level.width, level.height, 0,
                                      static_cast<GLsizei>(level.bytes.size()), level.bytes.data());
    }
    const GLenum type = storage == Storage::bits8     ? GL_UNSIGNED_BYTE
                        : storage == Storage::bits16  ? GL_HALF_FLOAT
                        : storage == Storage::unorm16 ? GL_UNSIGNED_SHORT
                                                      : GL_FLOAT;
    glTexImage2D(GL_TEXTURE_2D, index, static_cast<GLint>(format), level.width, level.height, 0, GL_RGBA,
                 type, level.bytes.data());
}

// A pane's own formats are refused beforehand, but a file's is known only here.
void require_format(Storage storage) {
    if (!is_compressed(storage)) return;
    const GlLimits limits = query_limits();
    const bool s3tc = storage == Storage::bc1 || storage == Storage::bc2 || storage == Storage::bc3;
    const char* missing = s3tc && !limits.s3tc                      ? "S3TC"
                          : storage == Storage::bc7 && !limits.bptc ? "BPTC"
                                                                    : nullptr;
    if (!missing) return;
    fail("storage=file is not available for a {} file: {} has no {}. storage=8 shows its top level, decoded",
         facts_of(storage).name, limits.renderer, missing);
}

bool generates_mips(const Pipeline& pipeline) {
    return effective_recipe(pipeline).mips == Mips::driver;
}

}  // namespace

const Upload& Uploads::get(const PreparedPtr& texture, const Pipeline& pipeline) {
    uploads_.remove_if([](const Upload& upload) { return upload.source.expired(); });
    for (const Upload& upload : uploads_) {
        if (upload.source.lock() == texture) return upload;
    }
    require_format(texture->storage);
    Upload upload{texture, {}, outline_of(*texture, texture_is_premultiplied(pipeline))};
    glBindTexture(GL_TEXTURE_2D, upload.texture);
    int levels = 0;
    for (const MipLevel& level : texture->levels)
        upload_level(levels++, level, texture->storage, texture->srgb);
    if (texture->storage == Storage::bc4) {
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_G, GL_RED);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_SWIZZLE_B, GL_RED);
    }
    if (!generates_mips(pipeline)) {
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, levels - 1);
    } else if (texture->srgb && !holds_floats(texture->storage)) {
        generate_srgb_mips(upload.texture);
    } else {
        glGenerateMipmap(GL_TEXTURE_2D);
    }
    check_gl_memory(fmt::format("a {}x{} texture", texture->levels[0].width, texture->levels[0].height));
    ++count_;
    return uploads_.emplace_back(std::move(upload));
}

std::vector<Stored<float>> Uploads::read_back(const PreparedPtr& texture, const Pipeline& pipeline) {
    glBindTexture(GL_TEXTURE_2D, get(texture, pipeline).texture);
    std::vector<Stored<float>> levels;
    for (int index = 0;; ++index) {
        Stored<float>& level = levels.emplace_back(read_texture_level(index));
        // Reading back takes no notice of the swizzle.
        if (texture->storage == Storage::bc4) {
            for (RgbaF& texel : level.texels()) texel.g = texel.b = texel.r;
        }
        if (generates_mips(pipeline) ? level.texels().size() <= 1 : levels.size() == texture->levels.size())
            return levels;
    }
}

}  // namespace fringe
