// The formats by name. Each has one row in formats/table.cpp.
#pragma once

#include <optional>
#include <string_view>

#include "core/files.h"

namespace fringe {

// `other` stands for all that Fringe can only name.
enum class FileFormat { png, tga, jpeg, exr, psd, tiff, webp, bmp, gif, hdr, dds, other };

std::string_view format_name(FileFormat format);  // "PNG", "WebP", ...

// Whether encode_image writes it. DDS holds mip levels, not an image, and has encode_dds.
bool can_encode(FileFormat format);

// By how the name ends, in either case. Nothing if that is not as an image's does.
std::optional<FileFormat> format_of_extension(const Path& path);

std::vector<std::string> image_extensions();  // that read_image reads: ".png", ".tga", ...

// True if the name ends like a format that read_image reads.
bool has_image_extension(const Path& path);

}  // namespace fringe
