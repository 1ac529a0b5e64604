#include "fix/fix_file.h"

#include "fix/moved_sprites.h"
#include "fix/repair_map.h"

namespace fringe {
namespace {

// Empty if writing over the file would lose nothing but its old texels.
std::string obstacle_to_replacing(const ImageFile& file) {
    if (!can_encode(file.format))
        return fmt::format("it is {}, and only PNG and TGA are written in place", format_name(file.format));
    return file.form.animated ? "it is animated, and only its first frame would be kept" : "";
}

}  // namespace

FixReport fix_file(ImageFile file, const FixJob& job, const FixOptions& options, const Progress& progress) {
    if (!job.guide && same_file(job.output, options.input.opacity_file))
        fail("{}: not replaced: it is also the opacity file", display_name(job.output));
    const bool in_place = same_file(job.input, job.output);
    const std::string obstacle = in_place ? obstacle_to_replacing(file) : "";
    const FileFormat own = can_encode(file.format) ? file.format : FileFormat::png;
    const FileFormat format = in_place ? own : job.format.value_or(own);
    const bool may_stay =
        in_place || (job.guide && !job.format) || (format == file.format && !job.input.empty());

    auto [bytes, done] =
        job.guide ? repair_map(std::move(file), *job.guide, {format, may_stay}, options.repair, progress)
                  : repair_file(std::move(file), options.input, {format, may_stay}, options.repair, progress);
    if (bytes.empty() && in_place) return done;
    if (!obstacle.empty())
        fail("{}: not replaced: {}; write a copy instead", display_name(job.input), obstacle);
    const std::string description = describe_moved_sprites(job, options.repair.atlas, done);
    done.written = true;
    if (options.dry_run) return done;
    if (bytes.empty()) bytes = read_file(job.input, max_image_file_size);
    make_folder_for(job.output);
    write_file(job.output, bytes, options.existing);
    if (!description.empty()) write_file(done.extrusion->description, as_bytes(description));
    return done;
}

}  // namespace fringe
