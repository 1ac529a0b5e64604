#include "codecs/image_file.h"

#include <new>

#include "codecs/formats/loaders.h"
#include "codecs/formats/table.h"
#include "core/naming_errors.h"
#include "core/text.h"

namespace fringe {
namespace {

std::string cannot_read(const FormatRow& format) {
    return fmt::format("cannot read as {}", format.name);
}

// Refuses a big file that is no image, or too large a one, without reading all of it.
void check_start_of_big_file(const Path& path) {
    constexpr std::uintmax_t big = 48 << 20;
    if (facts_of(path).size < big) return;
    const Bytes start = peek_file(path, 4 << 20);
    if (start.empty()) return;

    const FormatRow& format = recognize_format(start);
    try {
        if (format.load == load_tiff) return check_tiff_extent(path);
        format.load(start);
    } catch (const TooLarge& too_large) {
        fail("{}: {}", cannot_read(format), too_large.what());
    } catch (const Error&) {
        return;  // As a rule for want of the rest. A real fault shows again when the whole is read.
    }
}

}  // namespace

Size checked_size(std::int64_t width, std::int64_t height) {
    if (width > max_image_side || height > max_image_side) {
        throw TooLarge(fmt::format("the image is too large: {}x{}, and the limit is {} on a side", width,
                                   height, max_image_side));
    }
    if (width < 1 || height < 1) fail_damaged(fmt::format("its size is given as {}x{}", width, height));
    return {static_cast<int>(width), static_cast<int>(height)};
}

ImageFile decode_image(ByteView bytes, std::string_view name) {
    const std::string shown = printable(name);
    return naming_errors(shown, [&] {
        const FormatRow& format = recognize_format(bytes);
        ImageFile file = naming_errors(cannot_read(format), [&] { return format.load(bytes); });
        file.format = format.format;
        file.name = shown;
        if (file.form.animated)
            file.notes.emplace_back("This is an animation; only its first frame is used.");
        return file;
    });
}

EncodedImage encode_image(const ImageFile& file, FileFormat format) {
    assert(can_encode(format));
    return row_of(format).write(file);
}

ImageFile read_image(const Path& path) {
    const std::string name = display_name(path);
    naming_errors(name, [&] { check_start_of_big_file(path); });
    return decode_image(read_file(path, max_image_file_size), name);
}

}  // namespace fringe
