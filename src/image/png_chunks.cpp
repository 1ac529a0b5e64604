#include "image/png_chunks.h"

#include "image/byte_reader.h"

namespace fringe {

std::optional<std::string> read_png_text(ByteView png, std::string_view keyword) {
    if (!as_text(png).starts_with("\x89PNG\r\n\x1a\n")) return std::nullopt;
    const std::string start = std::string(keyword) + '\0';
    ByteReader reader(png.subspan(8), Endian::big);
    while (true) {
        const std::uint32_t size = reader.u32();
        const std::string_view type = as_text(reader.take(4));
        std::string_view text = as_text(reader.take(size));
        reader.skip(4);
        if (type == "IEND") return std::nullopt;
        if ((type != "tEXt" && type != "iTXt") || !text.starts_with(start)) continue;
        text.remove_prefix(start.size());
        if (type == "iTXt") {
            if (text.size() < 4 || text[0] != 0) continue;
            text.remove_prefix(2);
            for (int field = 0; field < 2; ++field) text.remove_prefix(text.find('\0') + 1);
        }
        return std::string(text);
    }
}

}  // namespace fringe
