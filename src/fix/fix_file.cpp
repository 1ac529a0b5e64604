#include "fix/fix_file.h"

#include "codecs/png_extras.h"

namespace fringe {
namespace {

void make_folder_for(const Path& file) {
    std::error_code error;
    if (file.has_parent_path()) std::filesystem::create_directories(file.parent_path(), error);
    if (error) fail("{}: cannot make its folder: {}", display_name(file), error.message());
}

// Empty if writing over the file would lose nothing but its old texels.
std::string obstacle_to_replacing(const ImageFile& file, const PngExtras& extras) {
    if (!own_format(file))
        return fmt::format("it is {}, and only PNG and TGA are written in place", format_name(file.format));
    return extras.animated ? "it is animated, and only its first frame would be kept" : "";
}

}  // namespace

FixReport fix_file(ImageFile file, const FixJob& job, const FixOptions& options, const Progress& progress) {
    const InputOptions& input = options.input;
    if (same_file(job.output, input.opacity_file))
        fail("{}: not replaced: it is also the opacity file", display_name(job.output));
    apply_input_options(file, input);
    const bool in_place = same_file(job.input, job.output);
    const std::optional<OutputFormat> own = own_format(file);
    PngExtras extras =
        own == OutputFormat::png && !job.input.empty() ? read_png_extras(job.input) : PngExtras();
    const std::string obstacle = in_place ? obstacle_to_replacing(file, extras) : "";

    RepairFileOptions repair = options.repair;
    repair.format = (in_place ? own : job.format).value_or(OutputFormat::png);
    repair.png_metadata = std::move(extras.portable);
    repair.keep_premultiplied &= input.alpha == InputAlpha::declared;
    // An override is a change in itself, since the new file records it.
    repair.encode_unchanged = !in_place || input != InputOptions();
    if (input.alpha == InputAlpha::premultiplied && own == OutputFormat::tga && !repair.unpremultiply)
        repair.unpremultiply = MixSpace::encoded;
    auto [bytes, done] = repair_file(std::move(file), repair, progress);
    if (bytes.empty()) return done;
    if (!obstacle.empty())
        fail("{}: not replaced: {}; write a copy instead", display_name(job.input), obstacle);
    make_folder_for(job.output);
    write_file(job.output, bytes, options.existing);
    done.written = true;
    if (!input.opacity_file.empty())
        done.changes.insert(done.changes.begin(), "took alpha from " + display_name(input.opacity_file));
    return done;
}

}  // namespace fringe
