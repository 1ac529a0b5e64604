#include "codecs/png_extras.h"

#include "codecs/png_chunks.h"
#include "core/text.h"

namespace fringe {

PngExtras read_png_extras(const Path& path) {
    const Bytes bytes = read_file(path, max_image_file_size);
    PngExtras extras;
    try {
        PngChunkReader reader(bytes);
        while (const std::optional<PngChunkView> chunk = reader.next()) {
            extras.animated |= chunk->type == "acTL";
            const bool ancillary = chunk->type.front() >= 'a';
            const bool safe_to_copy = chunk->type.back() >= 'a';
            // A picture that has been worked on is no longer a screenshot of that scene.
            const bool holds_scene =
                as_text(chunk->data).starts_with(std::string(scene_chunk_keyword) + '\0');
            if (ancillary && safe_to_copy && !holds_scene) {
                extras.portable.push_back(
                    {std::string(chunk->type), Bytes(chunk->data.begin(), chunk->data.end())});
            }
        }
    } catch (const Error& error) {
        fail("{}: {}", display_name(path), error.what());
    }
    return extras;
}

}  // namespace fringe
