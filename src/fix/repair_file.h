// One file, from its samples to the bytes of its repaired copy: what `fringe fix` and the viewer save.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "codecs/cutout.h"
#include "core/enum_names.h"
#include "fix/report.h"
#include "texture/prepare.h"

namespace fringe {

enum class OutputFormat { png, tga, dds };
inline constexpr EnumNames<OutputFormat> output_format_names{"png|tga|dds"};

// By the name's extension, in either case.
std::optional<OutputFormat> output_format_of(const Path& path);

// Nothing for the formats that Fringe only reads.
std::optional<OutputFormat> own_format(const ImageFile& file);

struct RepairFileOptions {
    OutputFormat format = OutputFormat::png;
    // `srgb`, `storage`, `mips` and `cutoff` apply only to DDS.
    TextureRecipe recipe{full_repair};
    // The samples are premultiplied in this space, whatever the file declares.
    std::optional<MixSpace> unpremultiply;
    // A file that is premultiplied on purpose stays so if it keeps its format, even with Premultiply::off.
    bool keep_premultiplied = true;
    bool encode_unchanged = true;
    std::vector<PngChunk> png_metadata;  // to carry over from the input; see read_png_extras
};

struct RepairedFile {
    Bytes bytes;  // empty only if nothing changed and `encode_unchanged` is off
    FixReport report;
};

// PNG and TGA keep the file's own code values, and PNG its depth and colour chunks. DDS holds what
// prepare_texture gives the viewer.
RepairedFile repair_file(ImageFile file, const RepairFileOptions& options, const Progress& progress = {});

}  // namespace fringe
